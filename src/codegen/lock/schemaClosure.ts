import type { Model, Operation, Schema } from '../spec/model.js';
import { schemasOf, subschemas } from '../spec/schemas/subschemas.js';

/** Some schemas, and every one that is inside them or that they refer to. */
export function closureOf(roots: Schema[], named: Model['schemas']): Set<Schema> {
  const all = new Set(roots);
  // The set grows as its members are opened.
  for (const schema of all) {
    if (schema.$ref !== undefined) all.add(named[schema.$ref] ?? {});
    subschemas(schema).forEach(member => all.add(member));
  }
  return all;
}

export const requestSchemasOf = (operation: Operation): Schema[] =>
  schemasOf({ ...operation, responses: {} });
