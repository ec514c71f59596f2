import type { Cursor } from '../Cursor.js';
import type { Schema } from '../schema.js';
import type { Discriminator } from './readDiscriminator.js';
import { fits, toType } from './readEnum.js';
import { conjunctsOf, UNIONS } from './subschemas.js';

/** Who extends whom, and which values of a discriminator select each. Ask before cycles are cut. */
export class Families {
  private readonly heirs = new Map<Schema, string[]>();

  constructor(
    private readonly schemas: Record<string, Schema>,
    private readonly places: Map<string, Cursor>,
  ) {
    for (const [name, schema] of Object.entries(schemas)) {
      for (const ancestor of conjunctsOf(schema, schemas)) {
        if (!this.heirs.has(ancestor)) this.heirs.set(ancestor, []);
        this.heirs.get(ancestor)?.push(name);
      }
    }
  }

  /** The named schemas that a discriminator's schema is written in. */
  ownersOf({ schema }: Discriminator): string[] {
    return this.heirsOf(schema).filter(name => this.written(name).includes(schema));
  }

  /** The schemas that extend a discriminator's and have a tag of their own, not their parent's. */
  childrenOf(discriminator: Discriminator): string[] {
    const { schema, mapping } = discriminator;
    const variants = UNIONS.flatMap(key => schema[key] ?? []);
    return this.heirsOf(schema).filter(name => {
      if (this.written(name).includes(schema)) return false;
      if (isMapped(name, discriminator)) return true;
      if (variants.length) return variants.some(({ $ref }) => $ref === name);
      return !mapping.length && this.extendsAny(name);
    });
  }

  /** All that a parent's discriminator can select. One that no mapping names goes by its own name. */
  kindsOf(discriminator: Discriminator): string[] {
    const { schema, mapping, fallback } = discriminator;
    const owners = this.ownersOf(discriminator);
    const mapped = mapping.map(([, name]) => name).filter(name => !owners.includes(name));
    const covered = new Set(mapped.flatMap(name => this.heirsOf(this.schemas[name])));
    const unmapped = this.heirsOf(schema).filter(
      name => !covered.has(name) && this.extendsAny(name),
    );
    return [...new Set([...mapped, ...unmapped.sort(), ...(fallback ? [fallback] : [])])].filter(
      name => !owners.includes(name),
    );
  }

  /** The values that select a named schema. None, where any may, or the spec contradicts itself. */
  valuesOf(name: string, { schema, property, mapping, fallback }: Discriminator): unknown[] {
    if (name === fallback) return [];
    const conjuncts = [...conjunctsOf(this.schemas[name] ?? {}, this.schemas), schema];
    const { type = ['string'], enum: allowed } = this.declared(conjuncts, property);
    const possible = (values: string[]): unknown[] =>
      values
        .map(value => allowed?.find(each => String(each) === value) ?? toType(value, type))
        .filter(value => (allowed ? allowed.includes(value) : fits(value, type)));
    const mapped = mapping.filter(([, target]) => target === name).map(([value]) => value);
    if (mapped.length) return possible(mapped);
    const written = this.written(name).filter(each => each !== schema);
    const own = this.declared(written, property).enum;
    if (own) return own;
    const at = this.places.get(name);
    const value = at?.text('x-discriminator-value') ?? at?.text('x-ms-discriminator-value') ?? name;
    if (mapping.some(([taken]) => taken === value)) return [];
    const spelled = allowed?.find(each => String(each).toLowerCase() === value.toLowerCase());
    return allowed?.includes(value) || spelled === undefined ? possible([value]) : [spelled];
  }

  /** With those of the `children` that extend it, whose tags it must admit too. */
  familyValues(name: string, discriminator: Discriminator, children: Set<string>): unknown[] {
    // A union takes its values from its own variants, unless the mapping names it.
    const isUnion = this.written(name).some(each => each.anyOf ?? each.oneOf);
    if (isUnion && !isMapped(name, discriminator)) return [];
    const descendants = this.heirsOf(this.schemas[name]).filter(each => children.has(each));
    const lists = [name, ...descendants].map(each => this.valuesOf(each, discriminator));
    return lists.every(list => list.length) ? [...new Set(lists.flat())] : [];
  }

  /** What the parts of an object allow as its tag. */
  declared(conjuncts: Schema[], property: string): Pick<Schema, 'type' | 'enum'> {
    const tags = conjuncts.flatMap(({ properties }) => properties?.[property] ?? []);
    return {
      type: tags.flatMap(tag => conjunctsOf(tag, this.schemas)).find(each => each.type)?.type,
      enum: this.listedBy(tags, new Set()),
    };
  }

  /** The values that all these schemas allow, if any of them lists its own. */
  private listedBy(group: Schema[], above: Set<Schema>): unknown[] | undefined {
    const parts = group.flatMap(each => conjunctsOf(each, this.schemas));
    const [first, ...others] = parts.flatMap(part => {
      if (part.enum) return [part.enum];
      if (part.type?.join() === 'null') return [[null]];
      if (above.has(part)) return [];
      const variants = part.anyOf ?? part.oneOf;
      const lists = variants?.map(each => this.listedBy([each], new Set([...above, part])));
      return lists?.every(list => list) ? [[...new Set(lists.flat())]] : [];
    });
    return first?.filter(value => others.every(other => other.includes(value)));
  }

  private heirsOf(schema: Schema | undefined): string[] {
    return (schema && this.heirs.get(schema)) ?? [];
  }

  private extendsAny(name: string): boolean {
    return this.places.get(name)?.get('allOf') !== undefined;
  }

  private written(name: string): Schema[] {
    return inlineConjuncts(this.schemas[name] ?? {});
  }
}

export const isMapped = (name: string, { mapping }: Discriminator): boolean =>
  mapping.some(([, target]) => target === name);

const inlineConjuncts = (schema: Schema): Schema[] => [
  schema,
  ...(schema.allOf ?? []).flatMap(inlineConjuncts),
];
