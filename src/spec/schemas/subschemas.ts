import type { Operation, Schema } from '../model.js';

export const UNIONS = ['anyOf', 'oneOf'] as const;

/** Calls `visit` for a schema and each one written inside it, without following `$ref`s. */
export function walkSchema(schema: Schema, visit: (each: Schema) => void): void {
  visit(schema);
  for (const members of [schema.properties, schema.patternProperties]) {
    for (const name in members) walkSchema(members[name] as Schema, visit);
  }
  for (const members of [schema.prefixItems, schema.allOf, schema.anyOf, schema.oneOf]) {
    members?.forEach(member => walkSchema(member, visit));
  }
  for (const member of [schema.additionalProperties, schema.items, schema.not]) {
    if (member) walkSchema(member, visit);
  }
}

/** The names of the schemas that `roots` refer to, however indirectly. */
export function reachableFrom(roots: Schema[], schemas: Record<string, Schema>): Set<string> {
  const names = new Set<string>();
  const collect = ({ $ref }: Schema): unknown => $ref !== undefined && names.add($ref);
  for (const root of new Set(roots)) walkSchema(root, collect);
  // The set grows as its members are walked.
  for (const name of names) walkSchema(schemas[name] ?? {}, collect);
  return names;
}

export const schemasOf = ({
  parameters,
  requestBody,
  unsendableBody,
  responses,
}: Operation): Schema[] =>
  [
    ...parameters,
    ...((requestBody ?? unsendableBody)?.content ?? []),
    ...Object.values(responses).flatMap(each => [...each.content, ...Object.values(each.headers)]),
  ].map(({ schema }) => schema);

/** A schema and all that it must also satisfy, through `$ref` and `allOf`. */
export function conjunctsOf(schema: Schema, schemas: Record<string, Schema>): Schema[] {
  if (schema.$ref === undefined && !schema.allOf) return [schema];
  const all = new Set([schema]);
  for (const { $ref, allOf } of all) {
    if ($ref !== undefined) all.add(schemas[$ref] ?? {});
    allOf?.forEach(member => all.add(member));
  }
  return [...all];
}

/** The `T` of a schema that is `T` or null. */
export function withoutNull(schema: Schema): Schema {
  const members = (schema.anyOf ?? schema.oneOf)?.filter(({ type }) => type?.join() !== 'null');
  return members?.length === 1 ? (members[0] as Schema) : schema;
}

/** The names that a schema refers to with no object or array in between. */
export const directRefs = ({ $ref, allOf = [], anyOf = [], oneOf = [], not }: Schema): string[] =>
  $ref === undefined
    ? [...allOf, ...anyOf, ...oneOf, ...(not ? [not] : [])].flatMap(directRefs)
    : [$ref];
