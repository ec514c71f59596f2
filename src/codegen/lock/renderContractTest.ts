import { isAbsolute, relative, sep } from 'node:path';
import { literal } from '../generate/literal.js';
import { constantOf, specifierOf, type RenderOptions } from '../generate/RenderOptions.js';
import type { Model } from '../spec/model.js';
import type { AcceptEntry } from './accept.js';
import { hasShallowArgs } from './hasShallowArgs.js';
import { renderAccepted } from './renderAccepted.js';

/** The lines that end the file, one for each operation. */
export const renderTests = (
  model: Model,
  options: RenderOptions,
  accept: readonly AcceptEntry[],
): string =>
  model.operations
    .map(operation => {
      const { names, method, path } = operation;
      const all = [
        names.action,
        constantOf(operation, options),
        names.group,
        names.method,
        method,
        path,
      ];
      const accepted = renderAccepted(accept, names.action);
      const more = hasShallowArgs(operation, model) ? [accepted || 'never', 'true'] : [accepted];
      const given = [literal(all), ...more].filter(Boolean).join(', ');
      return `test(${literal(names.action)}, (): Verdict<Locked, Current, ${given}> => [ok, ok, ok, ok]);\n`;
    })
    .join('');

/** The text of contract.test-d.ts. Users keep it across releases, so it relies on `Verdict` alone. */
export function renderContractTest(
  model: Model,
  { api, out, accept = [] }: { api: string; out: string; accept?: readonly AcceptEntry[] },
  options: RenderOptions,
): string {
  const folder = relative(out, api);
  const start = isAbsolute(folder) || folder.split(sep)[0] === '..' ? '' : './';
  const index = `${start}${folder.split(sep).join('/')}/index`;
  return `// This stops compiling when the generated module breaks the locked contract. Each error says how.
// \`openapi-gambit drift\` lists every change, and \`openapi-gambit lock\` accepts them.
import type { Verdict } from "openapi-gambit/contract";
import type * as api from ${specifierOf(index, options)};
import type { Operations as Locked } from ${specifierOf('./operations', options)};

interface Current {
  exports: typeof api;
  api: api.Api;
  operations: api.Operations;
  paths: api.paths;
}

// Nothing runs this file. \`vitest --typecheck\` reports by the calls to \`test\`.
declare function test(name: string, check: () => unknown): void;
declare const ok: "ok";

${renderTests(model, options, accept)}`;
}
