import { createChecker } from '../../contract/validation/createChecker.js';
import { ownValue } from '../../http/draft.js';
import type { ContractIssue } from '../../http/failure.js';
import type { Place as Int64Place } from '../../http/int64/places.js';
import type { Schema } from './Schema.js';
import { Shape, type Library } from './Shape.js';

const MAX_HEIGHT = 32;

/** A set of named schemas, and what has been worked out about them. */
export class Schemas implements Library {
  readonly named: Record<string, Schema>;
  readonly check: (value: unknown, schema: Schema, root?: string) => ContractIssue[];
  private readonly shapes = new WeakMap<Schema, Shape>();
  private readonly fitting = new WeakMap<Schema, boolean[]>();

  constructor(
    entries: [name: string, schema: Schema][],
    readonly int64: Int64Place[],
  ) {
    this.named = Object.setPrototypeOf(Object.fromEntries(entries), null);
    this.check = createChecker(this.named as never) as never;
  }

  shapeOf(schema: Schema): Shape {
    if (!this.shapes.has(schema)) this.shapes.set(schema, new Shape(this, [schema]));
    return this.shapes.get(schema)!;
  }

  /** How deep the smallest value nests. It is infinite where a schema requires itself. */
  heightOf(schema: Schema): number {
    for (let levels = 0; levels <= MAX_HEIGHT; levels++)
      if (this.fitsIn(schema, levels)) return levels;
    return Infinity;
  }

  private fitsIn(schema: Schema, levels: number): boolean {
    if (levels < 0) return false;
    const known = this.fitting.get(schema) ?? [];
    this.fitting.set(schema, known);
    if (known[levels] !== undefined) return known[levels];
    known[levels] = false;

    const { $ref, type, allOf = [], required = [], properties, items, minItems } = schema;
    const here = (part: Schema): boolean => this.fitsIn(part, levels);
    const below = (member?: Schema | false): boolean => !member || this.fitsIn(member, levels - 1);
    const mayBeScalar = type?.some(name => name !== 'object' && name !== 'array');
    return (known[levels] =
      ($ref === undefined || here(this.named[$ref] ?? {})) &&
      allOf.every(here) &&
      ((schema.anyOf ?? schema.oneOf)?.some(here) ?? true) &&
      (mayBeScalar ||
        (required.every(name => below(ownValue(properties, name))) &&
          (!minItems || below(items)))));
  }
}
