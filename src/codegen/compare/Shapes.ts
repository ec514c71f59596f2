import { createHash } from 'node:crypto';
import type { Schema } from '../spec/model.js';
import { withoutProse } from '../spec/schema.js';
import { mapSubschemas, subschemas } from '../spec/schemas/subschemas.js';
import { sortedJson } from '../spec/sortedJson.js';
import { ANYTHING, intersect, ownVariants, withImpliedKind, type Variant } from './Variant.js';

/** An `allOf` over unions multiplies. Past this many variants, a schema is compared as written. */
const MAX_VARIANTS = 2000;
const DIGEST_DEPTH = 24;

/** The values that satisfy all of some schemas. There is one object for each such set. */
export interface Shape {
  id: number;
  schemas: Schema[];
  /** Undefined where there are too many. */
  variants: Variant[] | undefined;
}

/** The schemas of one model, in the form that is compared. */
export class Shapes {
  private readonly ids = new Map<object, number>();
  private readonly shapes = new Map<string, Shape>();
  private readonly owners = new Map<Schema, string>();
  private readonly expanded = new Map<Schema, Variant[] | undefined>();
  private readonly expanding = new Set<Schema>();
  private readonly digests = new Map<string, string>();
  private cycles = 0;

  constructor(private readonly named: Record<string, Schema>) {
    for (const [name, root] of Object.entries(named)) {
      const inside = new Set([root]);
      for (const schema of inside) {
        this.owners.set(schema, name);
        subschemas(schema).forEach(member => inside.add(member));
      }
    }
  }

  of(written: Schema[]): Shape {
    const schemas = [...new Set(written.map(schema => this.resolve(schema)))];
    const key = String(schemas.map(schema => this.id(schema)).sort());
    let shape = this.shapes.get(key);
    if (!shape) {
      const variants = multiply(schemas.map(schema => this.expand(schema)))?.map(withImpliedKind);
      shape = { id: this.shapes.size, schemas, variants };
      this.shapes.set(key, shape);
    }
    return shape;
  }

  id(thing: object): number {
    if (!this.ids.has(thing)) this.ids.set(thing, this.ids.size);
    return this.ids.get(thing)!;
  }

  /** The named schema that the first of these is written in. */
  owner(schemas: Schema[]): string | undefined {
    return schemas.map(schema => this.owners.get(schema)).find(name => name !== undefined);
  }

  /** The name of a variant that is a named schema. */
  name({ parts }: Variant): string | undefined {
    const name = (part: Schema): string | undefined => this.owners.get(part);
    const root = parts.find(part => !part.anyOf && !part.oneOf && this.named[name(part)!] === part);
    return root && name(root);
  }

  /** Whether a field is marked, itself or through what it refers to. */
  isMarked(schemas: Schema[], mark: 'readOnly' | 'writeOnly' | 'deprecated'): boolean {
    const parts = new Set(schemas);
    for (const part of parts) {
      if (part[mark]) return true;
      if (part.$ref !== undefined) parts.add(this.named[part.$ref] ?? {});
      part.allOf?.forEach(member => parts.add(member));
      const others = (part.anyOf ?? part.oneOf)?.filter(member => String(member.type) !== 'null');
      if (others?.length === 1) parts.add(others[0]!);
    }
    return false;
  }

  /** Equal for schemas that are written alike, but for prose, order and `$ref`. */
  digest(schemas: Schema[], depth = DIGEST_DEPTH): string {
    return String(schemas.map(schema => this.digestOne(schema, depth)).sort());
  }

  private digestOne(written: Schema, depth: number): string {
    if (depth === 0) return '';
    const schema = this.resolve(written);
    const key = `${this.id(schema)} ${depth}`;
    let digest = this.digests.get(key);
    if (digest === undefined) {
      const { deprecated, default: _, ...keywords } = withoutProse(schema);
      const flat = mapSubschemas(keywords, member => ({ $ref: this.digestOne(member, depth - 1) }));
      const unordered = Object.entries(flat).map(([keyword, value]) => [
        keyword,
        Array.isArray(value) && keyword !== 'prefixItems' ? value.map(sortedJson).sort() : value,
      ]);
      digest = createHash('sha1')
        .update(sortedJson(Object.fromEntries(unordered)))
        .digest('base64');
      this.digests.set(key, digest);
    }
    return digest;
  }

  /** The schema that a chain of `$ref`s ends in. */
  resolve(schema: Schema): Schema {
    const seen = new Set<Schema>();
    while (schema.$ref !== undefined && !seen.has(schema)) {
      seen.add(schema);
      schema = this.named[schema.$ref] ?? {};
    }
    return schema;
  }

  private expand(written: Schema): Variant[] | undefined {
    const schema = this.resolve(written);
    if (this.expanded.has(schema)) return this.expanded.get(schema);
    // A schema that is made of itself says nothing new the second time.
    if (this.expanding.has(schema)) {
      this.cycles++;
      return [ANYTHING];
    }
    const cyclesBefore = this.cycles;
    this.expanding.add(schema);
    const unions = [schema.anyOf, schema.oneOf].filter(members => !!members);
    const variants = multiply([
      ownVariants(schema),
      ...(schema.allOf ?? []).map(member => this.expand(member)),
      ...unions.map(members => {
        const each = members.map(member => this.expand(member));
        return each.every(variants => !!variants) ? each.flat() : undefined;
      }),
    ]);
    this.expanding.delete(schema);
    if (this.cycles === cyclesBefore) this.expanded.set(schema, variants);
    return variants;
  }
}

function multiply(factors: (Variant[] | undefined)[]): Variant[] | undefined {
  let product = [ANYTHING];
  for (const factor of factors) {
    if (!factor) return undefined;
    const multiplies = product.length > 1 && factor.length > 1;
    if (multiplies && product.length * factor.length > MAX_VARIANTS) return undefined;
    product = product.flatMap(a => factor.flatMap(b => intersect(a, b) ?? []));
  }
  return product;
}
