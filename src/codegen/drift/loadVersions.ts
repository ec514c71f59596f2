import { existsSync, statSync } from 'node:fs';
import { basename, extname, join } from 'node:path';
import { LOCK_FILE, type Lock } from '../lock/lockFormat.js';
import { readLock } from '../lock/readLock.js';
import { modelOf, type BuiltModel } from '../spec/buildModel.js';
import { filterModel } from '../spec/filterModel.js';
import { InputError } from '../spec/InputError.js';
import type { Model, Operation } from '../spec/model.js';
import { checkOverrides } from '../spec/operations/checkOverrides.js';
import { listOperations } from '../spec/operations/listOperations.js';
import { isUrl, readSpec } from '../spec/read/readSpec.js';
import type { Warning } from '../spec/Warning.js';
import type { DriftOptions } from './DriftOptions.js';

interface Versions {
  before: Model;
  after: Model;
  /** The operations of `after` that a filter keeps out of the generated module. */
  leftOut: Set<Operation>;
  clientParams?: readonly string[];
  warnings: Warning[];
}

/** The two models. The new spec is read as the lock's operations were generated. */
export async function loadVersions(options: DriftOptions): Promise<Versions> {
  const { before, after, headers = {} } = options;
  if (before === '-' && after === '-') {
    throw new InputError({
      cause: 'Only one spec can come from standard input.',
      fix: 'Name a file for the other.',
    });
  }
  const origins = new Set(
    [before, after].filter(one => isUrl(one) && URL.canParse(one)).map(one => new URL(one).origin),
  );
  if (origins.size > 1 && Object.keys(headers).length > 0) {
    throw new InputError({
      cause: 'The specs are on two origins, and --header would go to both.',
      fix: 'Save one of them to a file first, or compare with a lock.',
    });
  }

  const file = lockFile(before);
  const locked = file === undefined ? undefined : await readLock(file);
  const old = locked
    ? { model: locked.model, warnings: [] }
    : await load(before, options, options.operations);
  const current = await load(after, options, options.operations ?? locked?.options.operations);
  return {
    before: old.model,
    after: current.model,
    leftOut: findLeftOut(current.model, locked?.options ?? {}),
    clientParams: options.clientParams ?? locked?.options.clientParams,
    warnings: [...old.warnings, ...current.warnings],
  };
}

function lockFile(source: string): string | undefined {
  if (source === '-' || isUrl(source)) return undefined;
  const isFolder = existsSync(source) ? statSync(source).isDirectory() : extname(source) === '';
  if (isFolder) return join(source, LOCK_FILE);
  // A spec may have the same name, but not the same neighbour.
  const hasTest = existsSync(join(source, '../contract.test-d.ts'));
  return basename(source) === LOCK_FILE && hasTest ? source : undefined;
}

/** An override for an operation that is gone is no bad input here: that is the drift to report. */
async function load(
  source: string,
  { headers, remoteRefs }: DriftOptions,
  overrides: DriftOptions['operations'] = {},
): Promise<BuiltModel> {
  const spec = await readSpec(source, { headers, remoteRefs });
  const entries = Object.entries(overrides);
  const listed = entries.length > 0 ? listOperations(spec) : [];
  const usable = entries.filter(([key, override]) =>
    unlessRefused(() => checkOverrides({ [key]: override }, listed)),
  );
  return modelOf(spec, { operations: Object.fromEntries(usable) });
}

function findLeftOut(
  model: Model,
  { include = [], exclude = [] }: Lock['options'],
): Set<Operation> {
  const matching = (patterns: readonly string[]): Set<Operation> =>
    new Set(
      patterns.flatMap(
        pattern =>
          unlessRefused(() => filterModel(model, { include: [pattern] }))?.operations ?? [],
      ),
    );
  const [included, excluded] = [matching(include), matching(exclude)];
  return new Set(
    model.operations.filter(one => excluded.has(one) || (include.length > 0 && !included.has(one))),
  );
}

function unlessRefused<Result>(attempt: () => Result): Result | undefined {
  try {
    return attempt();
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}
