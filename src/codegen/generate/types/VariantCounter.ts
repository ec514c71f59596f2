import type { Schema } from '../../spec/model.js';
import { UNIONS } from '../../spec/schemas/subschemas.js';

// A compiler multiplies out an intersection of unions. It slows well before it gives up, at 100,000.
const MOST_VARIANTS = 10_000;

/** Keeps an intersection of unions small enough to compile. */
export class VariantCounter {
  private readonly known = new Map<Schema, { count: number; parts: Schema[][] }>();

  constructor(private readonly schemas: Record<string, Schema>) {}

  /** What a schema intersects, each as a list of alternatives, less any that would be too many. */
  partsOf(schema: Schema): Schema[][] {
    return this.measure(schema).parts;
  }

  private measure(schema: Schema): { count: number; parts: Schema[][] } {
    if (schema.$ref !== undefined) return this.measure(this.schemas[schema.$ref] ?? {});
    if (!schema.allOf && !schema.anyOf && !schema.oneOf) return { count: 1, parts: [] };
    let measured = this.known.get(schema);
    if (measured) return measured;
    measured = { count: 1, parts: [] };
    const unions = UNIONS.map(key => schema[key]).filter(members => members !== undefined);
    for (const part of [...(schema.allOf ?? []).map(member => [member]), ...unions]) {
      const count = part.reduce((sum, member) => sum + this.measure(member).count, 0);
      if (count > 1 && measured.count > 1 && measured.count * count > MOST_VARIANTS) continue;
      measured.count *= count;
      measured.parts.push(part);
    }
    this.known.set(schema, measured);
    return measured;
  }
}
