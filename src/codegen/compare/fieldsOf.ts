import type { Schema } from '../spec/model.js';
import { sortedJson } from '../spec/sortedJson.js';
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
  const demanding = variant.parts.filter(
    part => direction === 'response' || !part.optionalInRequests,
  );
  const required = new Set(demanding.flatMap(part => part.required ?? []));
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

/** The required fields that have one possible value, such as `kind: "cat"`, with that value as JSON. */
export function tagsOf(fields: Map<string, Field>, shapes: Shapes): Map<string, string> {
  const tags = [...fields].flatMap(([name, { schemas, required, hidden }]): [string, string][] => {
    const [only, ...others] = (required && !hidden && shapes.of(schemas).variants) || [];
    return only?.values?.length === 1 && !others.length ? [[name, sortedJson(only.values[0])]] : [];
  });
  return new Map(tags.sort());
}
