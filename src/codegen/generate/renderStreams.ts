import type { Model, Operation } from '../spec/model.js';
import { streamFormatOf } from '../spec/streams/itemsOf.js';
import { documented } from './docComment.js';
import { literal } from './literal.js';
import { renderEndpoint } from './renderEndpoint.js';
import { constantOf, specifierOf, type RenderOptions } from './RenderOptions.js';
import { withImports } from './withImports.js';

/** The text of `streams.ts`. */
export function renderStreams(model: Model, options: RenderOptions): string {
  const streams = model.operations.filter(({ stream }) => stream);
  return withImports(
    {
      $: 'import * as $ from "openapi-gambit/generated";',
      $api: `import { $api } from ${specifierOf('./definition', options)};`,
      Operations: `import type { Operations } from ${specifierOf('./operations', options)};`,
    },
    streams.map(each => renderStream(each, model, options)).join('\n\n') || 'export {};',
  );
}

function renderStream(operation: Operation, model: Model, options: RenderOptions): string {
  const { names, method, path, summary, description, deprecated } = operation;
  const type = `$.StreamAction<Operations[${literal(constantOf(operation, options))}]>`;
  const route = `\`${method} ${path}\`, as a stream`;
  return documented(
    { summary, description: [description, route].filter(Boolean).join('\n\n'), deprecated },
    `export const ${names.action}: ${type} = /* @__PURE__ */ $.defineStream(${renderEndpoint(operation, model, options)}, ${literal(streamFormatOf(operation))});`,
  );
}
