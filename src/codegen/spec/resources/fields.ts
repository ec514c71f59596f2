import type { Operation, Schema } from '../model.js';
import { conjunctsOf, withoutNull } from '../schemas/subschemas.js';

export type Schemas = Record<string, Schema>;

/** All that a value must satisfy where it is not null. */
function partsOf(schema: Schema, schemas: Schemas): Schema[] {
  const parts = new Set([schema]);
  for (const part of parts) {
    for (const each of conjunctsOf(part, schemas)) parts.add(each).add(withoutNull(each));
  }
  return [...parts];
}

/** The fields that an object declares. Of a union, those that every variant has, as the first does. */
export function fieldsOf(schema: Schema, schemas: Schemas): Map<string, Schema> {
  const known = new Map<Schema, Map<string, Schema>>();
  const collect = (from: Schema): Map<string, Schema> => {
    let fields = known.get(from);
    if (fields) return fields;
    known.set(from, (fields = new Map()));
    for (const part of partsOf(from, schemas)) {
      const [first = [], ...others] = (part.oneOf ?? part.anyOf ?? [])
        .filter(({ type }) => type?.join() !== 'null')
        .map(collect);
      const shared = [...first].filter(([name]) => others.every(other => other.has(name)));
      for (const [name, field] of [...Object.entries(part.properties ?? {}), ...shared]) {
        if (!fields.has(name)) fields.set(name, field);
      }
    }
    return fields;
  };
  return collect(schema);
}

/** The schema of an array's items. */
export const itemsOf = (schema: Schema, schemas: Schemas): Schema | undefined =>
  partsOf(schema, schemas).find(part => part.items)?.items || undefined;

export const hasType = (schema: Schema, schemas: Schemas, ...types: string[]): boolean =>
  partsOf(schema, schemas).some(({ type }) => type?.some(name => types.includes(name)));

/** Whether it can hold a key: it is neither an object nor an array. */
export const isScalar = (schema: Schema, schemas: Schemas): boolean =>
  !hasType(schema, schemas, 'object', 'array') &&
  !itemsOf(schema, schemas) &&
  !fieldsOf(schema, schemas).size;

/** The named schema that a schema is, or is but for null. An alias gives way to its target. */
export function nameOf(schema: Schema, schemas: Schemas): string | undefined {
  const { $ref } = withoutNull(schema);
  return $ref === undefined ? undefined : (nameOf(schemas[$ref] ?? {}, schemas) ?? $ref);
}

/** The status of an operation's first success: `'200'`, `'2XX'` or `'default'`. */
export const successOf = ({ responses }: Operation): string | undefined =>
  Object.keys(responses)
    .sort()
    .find(status => status.startsWith('2') || status === 'default');

/** The schema of that success, where it is JSON. */
export function answerOf(operation: Operation): Schema | undefined {
  const content = operation.responses[successOf(operation) ?? '']?.content[0];
  return content?.format === 'json' ? content.schema : undefined;
}
