import { isAbsolute, relative, sep } from 'node:path';
import { API_RULES, checkOptions, PATH } from '../generate/checkOptions.js';
import type { GenerateOptions, GenerateResult } from '../generate/GenerateOptions.js';
import { readManifest } from '../generate/manifest.js';
import { writeOutput } from '../generate/writeOutput.js';
import { InputError } from '../spec/InputError.js';
import { loadModel } from '../spec/loadModel.js';
import type { Model } from '../spec/model.js';
import { quote } from '../spec/quote.js';
import { findTooDeep, MAX_DEPTH } from './findTooDeep.js';
import { freezeModel } from './freezeModel.js';
import { FORMAT_VERSION, LOCK_FILE } from './lockFormat.js';
import { renderContractTest } from './renderContractTest.js';
import { stringifyLock } from './stringifyLock.js';

export interface LockOptions extends Pick<
  GenerateOptions,
  'spec' | 'out' | 'headers' | 'remoteRefs'
> {
  /** The folder that `generate` wrote. */
  api: string;
}

export type LockResult = GenerateResult;

/** Freezes the contract of the operations that were generated. Bad input rejects with an `InputError`. */
export async function lock(options: LockOptions): Promise<LockResult> {
  const { spec, out, headers, remoteRefs } = API_RULES;
  checkOptions(
    options,
    { spec: spec!, api: PATH, out: out!, headers: headers!, remoteRefs: remoteRefs! },
    {},
    ['spec', 'api', 'out'],
  );
  const manifest = await readManifest(options.api);
  if (manifest?.command !== 'generate' || !Array.isArray(manifest.generated)) {
    throw new InputError({
      file: options.api,
      cause: 'This is not a folder that `generate` wrote.',
      fix: 'Run `openapi-gambit generate` first, and give its --out folder as --api.',
    });
  }
  const { prefix, clientParams, include, exclude, operations } = manifest;
  const { model: whole, warnings } = await loadModel(options.spec, {
    headers: options.headers,
    remoteRefs: options.remoteRefs,
    operations,
  });
  const model = freezeModel(keepGenerated(whole, manifest.generated, options));
  for (const { method, path } of findTooDeep(model)) {
    const message = `The type test compares ${MAX_DEPTH} levels of fields, and this goes deeper. \`drift\` compares them all.`;
    warnings.push({ file: options.spec, place: `${method} ${path}`, message });
  }

  const stored = {
    formatVersion: FORMAT_VERSION,
    options: { prefix, clientParams, include, exclude, operations },
    operations: model.operations.map(({ tags, ...operation }) => operation),
    schemas: model.schemas,
    securitySchemes: model.securitySchemes,
  };
  const { renderTypes } = await import('../generate/renderTypes.js');
  const files = {
    [LOCK_FILE]: `${stringifyLock(stored)}\n`,
    ...renderTypes(model, { prefix, clientParams }),
    'contract.test-d.ts': renderContractTest(model, importPath(options), { prefix }),
  };
  const changed = await writeOutput(options.out, files, { command: 'lock' });
  return {
    operations: model.operations.length,
    schemas: Object.keys(model.schemas).length,
    changed,
    warnings,
  };
}

function keepGenerated(model: Model, generated: string[], { spec, api }: LockOptions): Model {
  const wanted = new Set(generated);
  const operations = model.operations.filter(({ method, path }) =>
    wanted.delete(`${method} ${path}`),
  );
  const [missing] = wanted;
  if (missing === undefined && operations.length > 0) return { ...model, operations };
  throw new InputError({
    file: spec,
    cause:
      missing === undefined
        ? 'There is no operation to lock.'
        : `It has no ${quote(missing)}, which ${api} was generated with.`,
    fix: 'Run `openapi-gambit generate` on this spec, then lock again.',
  });
}

function importPath({ api, out }: LockOptions): string {
  const folder = relative(out, api);
  const start = isAbsolute(folder) || folder.split(sep)[0] === '..' ? '' : './';
  return `${start}${folder.split(sep).join('/')}/index.js`;
}
