import type { Schema } from '../spec/model.js';
import type { Direction } from './Direction.js';
import type { Shapes } from './Shapes.js';
import { collect, type Variant } from './Variant.js';

export interface Field {
  schemas: Schema[];
  required: boolean;
  /** It is declared, but only for the other direction. */
  hidden: boolean;
}

/** An object's fields by name, over all its parts. */
export function fieldsOf(
  variant: Variant,
  shapes: Shapes,
  direction: Direction,
): Map<string, Field> {
  const required = new Set(collect(variant, 'required').flat());
  const declared = new Map<string, Schema[]>([...required].map(name => [name, []]));
  for (const properties of collect(variant, 'properties')) {
    for (const [name, schema] of Object.entries(properties)) {
      declared.set(name, [...(declared.get(name) ?? []), schema]);
    }
  }
  const mark = direction === 'request' ? 'readOnly' : 'writeOnly';
  return new Map(
    [...declared].map(([name, schemas]) => [
      name,
      { schemas, required: required.has(name), hidden: shapes.isMarked(schemas, mark) },
    ]),
  );
}
