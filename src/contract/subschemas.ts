import type { Schema } from '../spec/model.js';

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
