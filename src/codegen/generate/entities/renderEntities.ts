import type { Model, Operation } from '../../spec/model.js';
import { lastParameterOf } from '../../spec/resources/paths.js';
import { block, union } from '../layout.js';
import { literal, objectKey, propertyKey } from '../literal.js';
import { constantOf, specifierOf, type RenderOptions } from '../RenderOptions.js';
import { withImports } from '../withImports.js';
import type { Entity } from './Entity.js';
import type { EntityPlan } from './planEntities.js';

const PURE = '/* @__PURE__ */';

/** `entities.ts`, and `shapes.ts`, each of whose exports a bundle holds only with its action. */
export function renderEntities(
  { declarations, operations, handles }: EntityPlan,
  model: Model,
  options: RenderOptions,
): Record<string, string> {
  const from = (name: string): string => `from ${specifierOf(`./${name}`, options)};`;
  const all = [...handles];
  const shapes = [
    ...declarations,
    ...[...operations].map(
      ([{ names }, shape]) => `export const ${names.action}: $.OperationShape = ${shape};`,
    ),
    `export const $entities: ${tupleOf(all.map(() => '$.Shape'))} = ${tupleOf(all.map(([, shape]) => shape))};`,
  ];
  const types = all.map(
    ([entity]) => `readonly ${propertyKey(entity.name)}: ${typeOf(entity, model, options)};`,
  );
  const values = all.map(
    ([{ name }], index) => `${objectKey(name)}: ${PURE} $.defineEntity($api, $entities[${index}]),`,
  );
  return {
    'shapes.ts': withImports(
      { $: 'import type * as $ from "openapi-gambit/generated";' },
      shapes.join('\n\n'),
    ),
    'entities.ts': withImports(
      {
        $: 'import * as $ from "openapi-gambit/generated";',
        $api: `import { $api } ${from('definition')}`,
        Operations: `import type { Operations } ${from('operations')}`,
        Schemas: `import type { Schemas } ${from('schema')}`,
        $entities: `import { $entities } ${from('shapes')}`,
      },
      `/** For \`updateEntity\` and \`patch.entity\`. */\nexport const entities: ${block(types)} = ${block(values)};`,
    ),
  };
}

const tupleOf = (members: string[]): string => `[${members.join(', ')}]`;

/** A key is as the body has it or as the item path takes it, which may be a number and a text. */
function typeOf({ name, key, places }: Entity, model: Model, options: RenderOptions): string {
  const fields = `NonNullable<Schemas[${literal(name)}]>`;
  const asArguments = places
    .filter(place => place.key === key && model.operations.includes(place.item.operation))
    .flatMap(({ item: { operation } }) => {
      const last = lastParameterOf(operation.path);
      const parameter = operation.parameters.find(each => each.in === 'path' && each.name === last);
      const args = `Operations[${literal(constantOf(operation, options))}]["args"]`;
      return parameter ? `${args}[${literal(parameter.key)}]` : [];
    });
  return `$.Entity<${fields}, $.EntityKey<${fields}, ${literal(key)}, ${union(asArguments)}>>`;
}

/** An operation's endpoint, as an expression, together with what it holds. It may mention `$shapes`. */
export function withEntities(endpoint: string, operation: Operation, plan?: EntityPlan): string {
  if (!plan?.operations.size) return endpoint;
  if (!plan.operations.has(operation)) return `${PURE} $.withShape(${endpoint})`;
  const add = operation.kind === 'write' ? 'withMerging' : 'withShape';
  return `${PURE} $.${add}(${endpoint}, $shapes.${operation.names.action})`;
}
