import { record } from '../records.js';
import type { Schema } from '../schema.js';
import { isMapped, type Families } from './Families.js';
import type { Discriminator } from './readDiscriminator.js';
import { conjunctsOf, UNIONS } from './subschemas.js';

interface Tagging {
  /** The child, or the variant in its union. */
  target: Schema;
  discriminator: Discriminator;
  values: unknown[];
}

/** A parent with a discriminator and children, which lists no variants. */
export const isUnlistingParent = (discriminator: Discriminator, families: Families): boolean =>
  !UNIONS.some(key => discriminator.schema[key]) && families.kindsOf(discriminator).length > 0;

/**
 * Turns discriminators into plain tags. A variant is tagged where a union lists it, since another
 * union may tag it otherwise; a child that extends its parent is tagged itself. Who extends whom is
 * read now, and the function returned adds the tags, once cycles are cut. Each of `joined` becomes
 * the union of its children at once.
 */
export function planTags(
  schemas: Record<string, Schema>,
  families: Families,
  discriminators: Discriminator[],
  joined: Discriminator[],
): () => void {
  const ofChildren: Tagging[] = [];
  const ofVariants: Tagging[] = [];
  for (const discriminator of discriminators) {
    const children = new Set(families.childrenOf(discriminator));
    const tagging = (target: Schema, name: string): Tagging => ({
      target,
      discriminator,
      values: families.familyValues(name, discriminator, children),
    });
    for (const name of children) ofChildren.push(tagging(schemas[name] as Schema, name));
    for (const variant of UNIONS.flatMap(key => discriminator.schema[key] ?? [])) {
      if (variant.$ref !== undefined) ofVariants.push(tagging(variant, variant.$ref));
    }
  }

  const unions = joined.map(parent => variantsOfParent(parent, families, discriminators));
  for (const tagging of unions.flat()) {
    (tagging.discriminator.schema.oneOf ??= []).push(tagging.target);
    ofVariants.push(tagging);
  }

  /** The schema that adds a tag to a variant, unless the variant already says as much. */
  const tagFor = ({ target, discriminator, values }: Tagging): Schema | undefined => {
    const { property, fallback } = discriminator;
    const conjuncts = conjunctsOf(target, schemas);
    const allowed = families.declared(conjuncts, property).enum;
    const narrows = !allowed?.every(value => values.includes(value));
    const requires = ({ required, optionalInRequests }: Schema): boolean =>
      !optionalInRequests && !!required?.includes(property);
    const isRequired = conjuncts.some(({ required }) => required?.includes(property));
    const kept = allowed ? values.filter(value => allowed.includes(value)) : values;
    if (!kept.length || (isRequired && !narrows)) return undefined;
    // Without its tag, a value would be taken for the default variant.
    const all = [...conjuncts, discriminator.schema];
    const isOptional =
      fallback === undefined &&
      !all.some(requires) &&
      all.some(({ properties }) => properties?.[property]);
    return { ...tagOf(property, kept), ...(isOptional && { optionalInRequests: true }) };
  };

  /** The default variant is for the tags that select no other. */
  const exclusionFor = ({ discriminator }: Tagging): Schema | undefined => {
    const taken = ofVariants.flatMap(each =>
      each.discriminator === discriminator ? each.values : [],
    );
    if (!taken.length) return undefined;
    return { not: { type: ['object'], ...tagOf(discriminator.property, [...new Set(taken)]) } };
  };

  return () => {
    for (const tagging of [...ofChildren, ...ofVariants]) {
      const { target, discriminator } = tagging;
      const isDefault = target.$ref !== undefined && target.$ref === discriminator.fallback;
      const tag = isDefault ? exclusionFor(tagging) : tagFor(tagging);
      if (!tag) continue;
      const parts = target.$ref === undefined ? (target.allOf ?? []) : [{ $ref: target.$ref }];
      target.allOf = [...parts, tag];
      delete target.$ref;
    }
  };
}

/** A parent's children, and the parent itself where a discriminator can select it. */
function variantsOfParent(
  discriminator: Discriminator,
  families: Families,
  all: Discriminator[],
): Tagging[] {
  const owners = families.ownersOf(discriminator);
  const ownValues = all
    .filter(({ property }) => property === discriminator.property)
    .flatMap(selecting =>
      owners
        .filter(name => isMapped(name, selecting) || families.childrenOf(selecting).includes(name))
        .flatMap(name => families.valuesOf(name, selecting)),
    );
  const variants: Tagging[] = families.kindsOf(discriminator).map(name => ({
    target: { $ref: name },
    discriminator,
    values: families.valuesOf(name, discriminator),
  }));
  if (owners.some(name => name === discriminator.fallback))
    variants.push({ target: {}, discriminator, values: [] });
  else if (ownValues.length)
    variants.push({ target: {}, discriminator, values: [...new Set(ownValues)] });
  return variants;
}

const tagOf = (property: string, values: unknown[]): Schema => ({
  properties: record([[property, { enum: values }]]),
  required: [property],
});
