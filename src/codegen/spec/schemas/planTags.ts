import type { Cursor } from '../Cursor.js';
import type { Schema } from '../model.js';
import { record } from '../records.js';
import { fits, toType } from './readEnum.js';
import { conjunctsOf, UNIONS } from './subschemas.js';

export interface Discriminator {
  /** The schema that has it. */
  schema: Schema;
  property: string;
  mapping: [value: string, schemaName: string][];
}

/**
 * Turns discriminators into plain tags. A variant is tagged where a union lists it, since another
 * union may tag it otherwise; a child that extends its parent is tagged itself. Who extends whom is
 * read now, and the function returned adds the tags, once cycles are cut.
 */
export function planTags(
  schemas: Record<string, Schema>,
  discriminators: Discriminator[],
  places: Map<string, Cursor>,
): () => void {
  if (!discriminators.length) return () => {};
  const heirs = new Map<Schema, string[]>();
  for (const [name, schema] of Object.entries(schemas)) {
    for (const ancestor of conjunctsOf(schema, schemas)) {
      if (!heirs.has(ancestor)) heirs.set(ancestor, []);
      heirs.get(ancestor)?.push(name);
    }
  }
  const written = (name: string): Schema[] => inlineConjuncts(schemas[name] ?? {});

  /** What a variant's own schema allows as its tag. */
  const declared = (conjuncts: Schema[], property: string): Schema => {
    const all = conjuncts.flatMap(({ properties }) =>
      properties?.[property] ? conjunctsOf(properties[property], schemas) : [],
    );
    const [first, ...others] = all.flatMap(each => (each.enum ? [each.enum] : []));
    return {
      type: all.find(each => each.type)?.type,
      enum: first?.filter(value => others.every(other => other.includes(value))),
    };
  };

  /** The values that select a named schema. None, where the spec contradicts itself. */
  const valuesOf = (name: string, { schema, property, mapping }: Discriminator): unknown[] => {
    const conjuncts = [...conjunctsOf(schemas[name] ?? {}, schemas), schema];
    const { type = ['string'], enum: allowed } = declared(conjuncts, property);
    const possible = (values: string[]): unknown[] =>
      values
        .map(value => allowed?.find(each => String(each) === value) ?? toType(value, type))
        .filter(value => (allowed ? allowed.includes(value) : fits(value, type)));
    const mapped = mapping.filter(([, target]) => target === name).map(([value]) => value);
    if (mapped.length) return possible(mapped);
    const own = declared(
      written(name).filter(each => each !== schema),
      property,
    ).enum;
    if (own) return own;
    const at = places.get(name);
    const value = at?.text('x-discriminator-value') ?? at?.text('x-ms-discriminator-value') ?? name;
    if (mapping.some(([taken]) => taken === value)) return [];
    const spelled = allowed?.find(each => String(each).toLowerCase() === value.toLowerCase());
    return allowed?.includes(value) || spelled === undefined ? possible([value]) : [spelled];
  };

  /** Whether a schema that extends the discriminator's has a tag of its own, and not its parent's. */
  const isChild = (name: string, { schema, mapping }: Discriminator): boolean => {
    if (written(name).includes(schema)) return false;
    if (mapping.some(([, target]) => target === name)) return true;
    const variants = UNIONS.flatMap(key => schema[key] ?? []);
    if (variants.length) return variants.some(({ $ref }) => $ref === name);
    return !mapping.length && places.get(name)?.get('allOf') !== undefined;
  };

  /** With those of the children that extend it, whose tags it must admit too. */
  const familyValues = (
    name: string,
    discriminator: Discriminator,
    children: Set<string>,
  ): unknown[] => {
    // A union takes its values from its own variants, unless the mapping names it.
    const isUnion = written(name).some(each => each.anyOf ?? each.oneOf);
    if (isUnion && !discriminator.mapping.some(([, target]) => target === name)) return [];
    const descendants = (heirs.get(schemas[name] as Schema) ?? []).filter(each =>
      children.has(each),
    );
    const lists = [name, ...descendants].map(each => valuesOf(each, discriminator));
    return lists.every(list => list.length) ? [...new Set(lists.flat())] : [];
  };

  /** The schema that adds a tag to a variant, unless the variant already says as much. */
  const tagFor = (variant: Schema, property: string, values: unknown[]): Schema | undefined => {
    const conjuncts = conjunctsOf(variant, schemas);
    const allowed = declared(conjuncts, property).enum;
    const narrows = !allowed?.every(value => values.includes(value));
    const isRequired = conjuncts.some(({ required }) => required?.includes(property));
    const kept = allowed ? values.filter(value => allowed.includes(value)) : values;
    if (!kept.length || (isRequired && !narrows)) return undefined;
    return { properties: record([[property, { enum: kept }]]), required: [property] };
  };

  type Tagging = [schema: Schema, property: string, values: unknown[]];
  const ofChildren: Tagging[] = [];
  const ofVariants: Tagging[] = [];
  for (const discriminator of discriminators) {
    const { schema, property } = discriminator;
    const children = new Set(heirs.get(schema)?.filter(name => isChild(name, discriminator)));
    for (const name of children) {
      ofChildren.push([
        schemas[name] as Schema,
        property,
        familyValues(name, discriminator, children),
      ]);
    }
    for (const variant of UNIONS.flatMap(key => schema[key] ?? [])) {
      if (variant.$ref === undefined) continue;
      ofVariants.push([variant, property, familyValues(variant.$ref, discriminator, children)]);
    }
  }

  return () => {
    for (const [schema, property, values] of [...ofChildren, ...ofVariants]) {
      const tag = tagFor(schema, property, values);
      if (!tag) continue;
      schema.allOf = [
        ...(schema.$ref === undefined ? (schema.allOf ?? []) : [{ $ref: schema.$ref }]),
        tag,
      ];
      delete schema.$ref;
    }
  };
}

const inlineConjuncts = (schema: Schema): Schema[] => [
  schema,
  ...(schema.allOf ?? []).flatMap(inlineConjuncts),
];
