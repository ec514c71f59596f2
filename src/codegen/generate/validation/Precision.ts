import type { Schema } from '../../spec/schema.js';
import { inPlaceOf, reachableFrom, subschemas, walkSchema } from '../../spec/schemas/subschemas.js';
import { isLoosened, mayKnowMoreParts } from './checkable.js';

export const isClosed = (schema: Schema): boolean =>
  (schema.unevaluatedProperties ?? schema.unevaluatedItems) !== undefined;

/** Knows which schemas the validator checks exactly, and which only loosely. */
export class Precision {
  /** The schemas whose `oneOf` refuses a value that fits two variants. */
  private readonly exclusive = new Set<Schema>();

  /** `isWaived` says whether the body's direction lifts something that a schema demands. */
  constructor(
    private readonly schemas: Record<string, Schema>,
    private readonly isWaived: (schema: Schema) => boolean,
  ) {
    for (const root of Object.values(schemas)) walkSchema(root, each => this.noteClosed(each));
  }

  /**
   * Variants often overlap, and a value that fits two still fits the generated union. But a schema
   * that is closed by `unevaluated…` counts on just one variant to say which fields there are.
   */
  noteClosed(schema: Schema): void {
    if (!isClosed(schema)) return;
    const unions = new Set(this.within(schema, inPlaceOf).filter(({ oneOf }) => oneOf));
    const isExact = (each: Schema): boolean =>
      !isLoosened(each) && !this.isWaived(each) && (!each.oneOf || unions.has(each));
    if (unions.size && this.within(schema).every(isExact))
      for (const union of unions) this.exclusive.add(union);
  }

  isExclusive(schema: Schema): boolean {
    return this.exclusive.has(schema);
  }

  /** Whether a schema that is copied as it stands lets just the right values pass. */
  isExact(test: Schema): boolean {
    const own = new Set<Schema>();
    walkSchema(test, each => own.add(each));
    // What it refers to is shared with other places, and so is loosened as they need it.
    const isSharedExactly = (each: Schema): boolean =>
      !this.isWaived(each) && (!each.oneOf || this.isExclusive(each));
    return this.within(test).every(
      each => !isLoosened(each) && (own.has(each) || isSharedExactly(each)),
    );
  }

  /** Whether the validator sees each field and item that a schema describes. */
  knowsAllParts(schema: Schema): boolean {
    return !this.within(schema, inPlaceOf).some(mayKnowMoreParts);
  }

  /** A schema and all inside it, through `$ref`s too. */
  private within(schema: Schema, inside = subschemas): Schema[] {
    const named = [...reachableFrom([schema], this.schemas, inside)];
    const all: Schema[] = [];
    for (const root of [schema, ...named.map(name => this.schemas[name] ?? {})])
      walkSchema(root, each => all.push(each), inside);
    return all;
  }
}
