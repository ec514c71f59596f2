import type { Model } from '../spec/model.js';
import { byText } from '../spec/records.js';
import { withoutStreams } from '../spec/streams/itemsOf.js';
import { documented } from './docComment.js';
import { block, groupBy } from './layout.js';
import { literal, propertyKey } from './literal.js';
import { constantOf, specifierOf, type RenderOptions } from './RenderOptions.js';
import { renderOperations } from './types/renderOperationTypes.js';
import { renderPaths } from './types/renderPaths.js';
import { TypePrinter } from './types/TypePrinter.js';
import { referencesIn } from './withImports.js';

/** The files that hold only types. Importing this loads the TypeScript compiler. */
export function renderTypes(
  model: Model,
  options: RenderOptions & { namesEntries?: boolean } = {},
): Record<'schema.ts' | 'operations.ts', string> {
  const types = new TypePrinter(model);
  const paths = renderPaths(model, types);
  const operations = `${renderOperations(model.operations, types, options)}

/** What \`createApi\` returns. */
export interface Api extends $.Client ${renderGroups(withoutStreams(model), options)}
`;
  const references = referencesIn(operations);
  const imported = ['paths', ...types.identifiers()].filter(name => references.has(name));
  const imports = [
    'import type * as $ from "openapi-gambit/generated";',
    ...(imported.length
      ? [
          `import type ${block(imported.map(name => `${name},`))} from ${specifierOf('./schema', options)};`,
        ]
      : []),
  ];
  return {
    'schema.ts': `${[paths, ...types.declarations()].join('\n\n')}\n`,
    'operations.ts': `${imports.join('\n')}\n\n${operations}`,
  };
}

function renderGroups({ operations }: Model, options: RenderOptions): string {
  const groups = groupBy(operations, ({ names }) => names.group).sort(([a], [b]) => byText(a, b));
  return block(
    groups.map(([group, members]) => {
      const methods = members.map(operation =>
        documented(
          { summary: operation.summary, deprecated: operation.deprecated },
          `${propertyKey(operation.names.method)}: $.ApiMethod<Operations[${literal(constantOf(operation, options))}]>;`,
        ),
      );
      return `${propertyKey(group)}: ${block(methods)};`;
    }),
  );
}
