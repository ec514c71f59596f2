import { literal } from '../generate/literal.js';
import { constantOf, type RenderOptions } from '../generate/RenderOptions.js';
import type { Model } from '../spec/model.js';

/** The text of contract.test-d.ts. Users keep it across releases, so it relies on `Verdict` alone. */
export function renderContractTest(
  model: Model,
  apiModule: string,
  options: RenderOptions,
): string {
  const tests = model.operations.map(operation => {
    const { names, method, path } = operation;
    const all = [
      names.action,
      constantOf(operation, options),
      names.group,
      names.method,
      method,
      path,
    ];
    return `test(${literal(names.action)}, (): Verdict<Locked, Current, ${literal(all)}> => [ok, ok, ok, ok]);\n`;
  });
  return `// This stops compiling when the generated module breaks the locked contract. Each error says how.
// \`openapi-gambit drift\` lists every change, and \`openapi-gambit lock\` accepts them.
import type { Verdict } from "openapi-gambit/contract";
import type * as api from ${literal(apiModule)};
import type { Operations as Locked } from "./operations.js";

interface Current {
  exports: typeof api;
  api: api.Api;
  operations: api.Operations;
  paths: api.paths;
}

// Nothing runs this file. \`vitest --typecheck\` reports by the calls to \`test\`.
declare function test(name: string, check: () => unknown): void;
declare const ok: "ok";

${tests.join('')}`;
}
