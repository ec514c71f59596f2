import { validate } from '@cfworker/json-schema';
import { readFile } from 'node:fs/promises';
import { toIssues } from '../../runtime/contract/validation/toIssues.js';
import { InputError } from '../spec/InputError.js';
import type { Model } from '../spec/model.js';
import { quote } from '../spec/quote.js';
import { isObject, record } from '../spec/records.js';
import { reachableFrom, schemasOf } from '../spec/schemas/subschemas.js';
import { FORMAT_VERSION, type Lock } from './lockFormat.js';
import { LOCK_SCHEMA, MODEL_SCHEMA } from './lockSchema.js';

type Stored = Omit<Lock, 'model'> &
  Pick<Model, 'operations' | 'schemas' | 'securitySchemes'> & { servers?: string[] };

/** Reads a contract.json. Whatever is not a whole lock is refused, since it could hide drift. */
export async function readLock(
  file: string,
  read: (file: string) => Promise<Uint8Array> = readFile,
): Promise<Lock> {
  const damaged = (cause: string, place?: string): InputError =>
    new InputError({
      file,
      place,
      cause: `The lock is damaged: ${cause}`,
      fix: 'Restore it from version control, or run `openapi-gambit lock` on the spec that it was made from.',
    });

  const bytes = await read(file).catch((error: NodeJS.ErrnoException) => {
    if (error instanceof InputError) throw error;
    const cause =
      error.code === 'ENOENT' ? 'There is no lock here.' : `It cannot be read: ${error.message}.`;
    throw new InputError({
      file,
      cause,
      fix: 'Name a spec, or a folder that `openapi-gambit lock` wrote.',
    });
  });
  const text = new TextDecoder().decode(bytes);
  let value: unknown;
  try {
    value = JSON.parse(text.trim(), (_, member) =>
      isObject(member) ? record(Object.entries(member)) : member,
    );
  } catch (error) {
    throw damaged(
      /^<{7} /m.test(text)
        ? 'it holds a merge conflict.'
        : `it is not JSON (${(error as Error).message}).`,
    );
  }

  const version = isObject(value) ? value.formatVersion : undefined;
  if (typeof version === 'number' && version > FORMAT_VERSION) {
    throw new InputError({
      file,
      cause: `The lock has format version ${version}, and this release reads up to ${FORMAT_VERSION}.`,
      fix: 'Upgrade openapi-gambit.',
    });
  }
  const { valid, errors } = validate(value, LOCK_SCHEMA, '2020-12', { schema: MODEL_SCHEMA });
  if (!valid) {
    const issue = toIssues(errors, value).at(-1);
    throw damaged(issue?.message ?? 'it has another shape.', issue?.path.replace(/^body\.?/, ''));
  }

  const { servers = [], operations, schemas, securitySchemes, ...about } = value as Stored;
  const missing = [...reachableFrom(operations.flatMap(schemasOf), schemas)].find(
    name => !schemas[name],
  );
  if (missing !== undefined) throw damaged(`the schema ${quote(missing)} is missing.`);
  for (const operation of operations) operation.tags = [];
  return {
    ...about,
    model: { title: '', version: '', servers, operations, schemas, securitySchemes },
  };
}
