// The type test skips arguments whose types the compiler finds identical, which is far cheaper than
// its own search. But the compiler takes a type on trust once one generic is nested three times,
// as arrays can be, so the lock says where that cannot happen.
import type { Model, Operation, Schema } from '../spec/model.js';
import { subschemas } from '../spec/schemas/subschemas.js';
import { requestSchemasOf } from './schemaClosure.js';

const MAX_GENERICS = 2;
const MAX_LEVELS = 24;

export function hasShallowArgs(operation: Operation, { schemas }: Model): boolean {
  let level = new Map(requestSchemasOf(operation).map(schema => [schema, 0]));
  for (let depth = 0; depth < MAX_LEVELS && level.size > 0; depth++) {
    const below = new Map<Schema, number>();
    for (const [schema, above] of level) {
      const generics = above + Number(mayBeGeneric(schema));
      if (generics > MAX_GENERICS) return false;
      const inner = schema.$ref === undefined ? subschemas(schema) : [schemas[schema.$ref] ?? {}];
      for (const each of inner) below.set(each, Math.max(generics, below.get(each) ?? 0));
    }
    level = below;
  }
  return level.size === 0;
}

/** An array or a tuple, or a schema that extends another and so may be written with `Omit`. */
const mayBeGeneric = ({ type, items, prefixItems, allOf, enum: values }: Schema): boolean =>
  !!(type?.includes('array') || items || prefixItems || allOf || values?.some(Array.isArray));
