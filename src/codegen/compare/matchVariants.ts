import { sortedJson } from '../spec/sortedJson.js';
import type { Comparison, Sides } from './Comparison.js';
import { gained, lost } from './Direction.js';
import { fieldsOf } from './fieldsOf.js';
import type { Shapes } from './Shapes.js';
import type { Variant } from './Variant.js';

/** How far down variants with the same fields are told apart, to choose which to try first. */
const LIKENESS_DEPTH = 8;

/** What tells one variant of a union from the others. */
interface Outline {
  variant: Variant;
  name: string | undefined;
  fields: Set<string>;
  required: Set<string>;
  /** The required fields that have one possible value. */
  tags: Map<string, string>;
  digest(): string;
}

/**
 * Links the variants of one kind. Each that the app may send must fit one that is accepted now,
 * and each that may come back must fit one that the app knows.
 */
export function matchVariants(before: Variant[], after: Variant[], sides: Sides): Comparison {
  if (before.length === 1 && after.length === 1) {
    return {
      findings: [],
      links: [{ at: '', candidates: [{ before: before[0]!, after: after[0]! }] }],
    };
  }
  const { direction } = sides;
  const olds = before.map(variant => outline(variant, sides.before, sides));
  const news = after.map(variant => outline(variant, sides.after, sides));
  const added = (one: Outline) => gained(direction, 'variant-added', describe(one));
  const removed = (one: Outline) => lost(direction, 'variant-removed', describe(one));
  const isRequest = direction === 'request';
  const [sources, targets] = isRequest ? [olds, news] : [news, olds];

  const ranked = new Map(sources.map(source => [source, rank(source, targets)]));
  const twins = new Map<Outline, Outline>();
  const taken = new Set<Outline>();
  for (const target of targets) {
    const closest = rank(target, sources);
    const twin = closest.find(
      source => !twins.has(source) && isAsClose(source, target, ranked.get(source)![0]!),
    );
    if (twin) {
      twins.set(twin, target);
      taken.add(target);
    }
  }

  return {
    findings: targets.filter(target => !taken.has(target)).map(isRequest ? added : removed),
    links: sources.map(source => {
      const twin = twins.get(source);
      const others = ranked.get(source)!.filter(target => target !== twin);
      return {
        at: '',
        candidates: (twin ? [twin, ...others] : others).map(({ variant }) =>
          isRequest
            ? { before: source.variant, after: variant }
            : { before: variant, after: source.variant },
        ),
        unmatched: twin ? undefined : (isRequest ? removed : added)(source),
      };
    }),
  };
}

function outline(variant: Variant, shapes: Shapes, { direction }: Sides): Outline {
  const fields = [...fieldsOf(variant, shapes, direction)].filter(([, field]) => !field.hidden);
  const required = fields.filter(([, field]) => field.required);
  const tags = required.flatMap(([name, { schemas }]): [string, string][] => {
    const [only, ...others] = shapes.of(schemas).variants ?? [];
    return only?.values?.length === 1 && !others.length ? [[name, sortedJson(only.values[0])]] : [];
  });
  let digest: string | undefined;
  return {
    variant,
    name: shapes.name(variant),
    fields: new Set(fields.map(([name]) => name)),
    required: new Set(required.map(([name]) => name)),
    tags: new Map(tags.sort()),
    digest: () =>
      (digest ??= shapes.digest(
        variant.parts.filter(part => !part.anyOf && !part.oneOf),
        LIKENESS_DEPTH,
      )),
  };
}

/** The others whose tags allow it to be the same variant, the most alike first. */
const rank = (one: Outline, others: Outline[]): Outline[] =>
  others
    .filter(other =>
      [...one.tags].every(([name, value]) => (other.tags.get(name) ?? value) === value),
    )
    .sort((a, b) => closeness(one, b, a));

const isAsClose = (one: Outline, other: Outline, closest: Outline): boolean =>
  other === closest || closeness(one, other, closest) >= 0;

/** Above zero where `a` is more like `one` than `b` is. */
const closeness = (one: Outline, a: Outline, b: Outline): number =>
  overlap(one.fields, a.fields) - overlap(one.fields, b.fields) ||
  overlap(one.required, a.required) - overlap(one.required, b.required) ||
  Number(one.digest() === a.digest()) - Number(one.digest() === b.digest()) ||
  Number(one.name === a.name) - Number(one.name === b.name);

function overlap(a: Set<string>, b: Set<string>): number {
  const common = [...a].filter(name => b.has(name)).length;
  return a.size + b.size === 0 ? 1 : common / (a.size + b.size - common);
}

function describe({ variant, name, tags, fields }: Outline): string {
  const [tag] = tags;
  if (tag) return `the variant with ${tag[0]} ${tag[1]}`;
  if (name !== undefined) return `the variant ${name}`;
  if (fields.size > 0) return `the variant with ${[...fields].sort().slice(0, 4).join(', ')}`;
  return `another sort of ${variant.kind === 'any' ? 'value' : variant.kind}`;
}
