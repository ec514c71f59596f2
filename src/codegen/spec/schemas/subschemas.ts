import type { Operation, Schema } from '../model.js';

export const UNIONS = ['anyOf', 'oneOf'] as const;

/** The schemas written directly inside a schema. */
export const subschemas = (schema: Schema): Schema[] =>
  [
    ...Object.values(schema.properties ?? {}),
    ...Object.values(schema.patternProperties ?? {}),
    ...(schema.prefixItems ?? []),
    ...(schema.allOf ?? []),
    ...(schema.anyOf ?? []),
    ...(schema.oneOf ?? []),
    schema.additionalProperties,
    schema.items,
    schema.not,
  ].filter(member => !!member);

/** A copy of a schema, with `convert` applied to each schema directly inside it. */
export function mapSubschemas(schema: Schema, convert: (member: Schema) => Schema): Schema {
  const copy = { ...schema };
  for (const key of ['properties', 'patternProperties'] as const) {
    if (!copy[key]) continue;
    const entries = Object.entries(copy[key]).map(([name, member]) => [name, convert(member)]);
    copy[key] = Object.setPrototypeOf(Object.fromEntries(entries), null);
  }
  for (const key of ['prefixItems', 'allOf', 'anyOf', 'oneOf'] as const) {
    if (copy[key]) copy[key] = copy[key].map(member => convert(member));
  }
  for (const key of ['additionalProperties', 'items', 'not'] as const) {
    if (copy[key]) copy[key] = convert(copy[key]);
  }
  return copy;
}

/** Calls `visit` for a schema and each one written inside it, without following `$ref`s. */
export function walkSchema(schema: Schema, visit: (each: Schema) => void): void {
  visit(schema);
  for (const member of subschemas(schema)) walkSchema(member, visit);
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
