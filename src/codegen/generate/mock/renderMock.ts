import type { Model, Operation } from '../../spec/model.js';
import { askedFor } from '../endpoint/contentTypes.js';
import { block, indent, union } from '../layout.js';
import { literal, propertyKey } from '../literal.js';
import { constantOf, specifierOf, type RenderOptions } from '../RenderOptions.js';
import { statusKey } from '../types/renderPaths.js';
import { withImports } from '../withImports.js';
import { describeApi } from './describeApi.js';

/** The text of `mock.ts`. */
export function renderMock(model: Model, options: RenderOptions = {}): string {
  const operations = model.operations.map(operation => renderTypes(operation, options));
  // A line for each route and each schema, so that a change to the spec is a small diff.
  const lines = Object.entries(describeApi(model, options)).flatMap(([key, items], index) => [
    `${index ? '],' : '{'}${JSON.stringify(key)}:[`,
    ...(items as unknown[]).map((item, at) => `${at ? ',' : ''}${JSON.stringify(item)}`),
  ]);
  const types = (name: string, file: string): string =>
    `import type { ${name} } from ${specifierOf(file, options)};`;
  const imports = {
    defineMock:
      'import { defineMock, type Mock as MockOf, type MockOptions } from "openapi-gambit/mock";',
    Operations: types('Operations', './operations'),
    paths: types('paths', './schema'),
    Schemas: types('Schemas', './schema'),
  };
  return withImports(
    imports,
    `type Types = ${block([`operations: ${block(operations)};`, 'schemas: Schemas;'])};

/** What \`createMock\` returns. */
export type Mock = MockOf<Types>;

/** A working backend for this API. Give its \`fetch\` to \`createClient\`. */
export const createMock: (options?: MockOptions) => Mock = /* @__PURE__ */ defineMock<Types>([
${indent([...lines, ']}'].map(line => `${literal(line)},`).join('\n'))}
]);`,
  );
}

function renderTypes(operation: Operation, options: RenderOptions): string {
  const { method, path, responses, variant } = operation;
  const constant = constantOf(operation, options);
  const own = (member: string): string => `Operations[${literal(constant)}][${literal(member)}]`;
  const success = own(operation.stream ? 'items' : 'body');
  const successes = Object.keys(responses).filter(status => status.startsWith('2'));

  const bodyOf = (status: string): string => {
    if (successes.includes(status) && (variant || successes.length === 1)) return success;
    if (method === 'HEAD' || /^(204|205|304)$/.test(status)) return 'undefined';
    const response = `paths[${literal(path)}][${literal(method.toLowerCase())}]["responses"][${statusKey(status)}]`;
    const types = askedFor(responses[status]?.content ?? []).map(
      ({ mediaType }) => `${response}["content"][${literal(mediaType)}]`,
    );
    return union(types.length ? types : ['unknown']);
  };
  const bodies = [
    ...(successes.length ? [] : [`200: ${success};`]),
    ...Object.keys(responses)
      .filter(status => !status.startsWith('1'))
      .map(status => `${statusKey(status)}: ${bodyOf(status)};`),
  ];
  return `${propertyKey(constant)}: ${block([`args: ${own('args')};`, `bodies: ${block(bodies)};`])};`;
}
