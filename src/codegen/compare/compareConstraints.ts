import { sortedJson } from '../spec/sortedJson.js';
import type { Finding } from './Change.js';
import type { Sides } from './Comparison.js';
import { narrowed, widened, type Direction } from './Direction.js';
import { collect, type Kind, type Variant } from './Variant.js';

const SIZES = [
  ['string', 'minLength', 'maxLength'],
  ['array', 'minItems', 'maxItems'],
  ['object', 'minProperties', 'maxProperties'],
] as const;

/** In each list, a format holds every value of those before it. */
const NESTED_FORMATS = [
  ['int8', 'int16', 'int32', 'int64', 'double'],
  ['uint8', 'uint16', 'uint32', 'uint64', 'double'],
  ['uint8', 'int16'],
  ['uint8', 'uint16', 'int32'],
  ['uint8', 'uint16', 'uint32', 'int64'],
  ['int8', 'int16', 'int32', 'float', 'double'],
  ['uri', 'uri-reference', 'iri-reference'],
  ['uri', 'iri', 'iri-reference'],
  ['email', 'idn-email'],
  ['hostname', 'idn-hostname'],
];

/** What a variant demands under one heading, and whether another's demand is at least as strict. */
interface Constraint {
  rule: string;
  /** The demands in words, such as `maxLength 10`. Empty where there are none. */
  describe(variant: Variant): string;
  implies(strict: Variant, loose: Variant): boolean;
}

/** The differences between two variants that types cannot see. */
export function compareConstraints(before: Variant, after: Variant, sides: Sides): Finding[] {
  const kind = before.kind === 'any' ? after.kind : before.kind;
  const types = [before, after].flatMap(variant => collect(variant, 'type')).flat();
  // A limit that fits none of the declared types, such as maxLength on an array, is a slip in the
  // spec. The server may still enforce it, so it is compared rather than ignored.
  const isForAnother = (only: Kind): boolean =>
    only !== (kind === 'blob' ? 'string' : kind) &&
    types.some(type => (type === 'integer' ? 'number' : type) === only);
  const findings = CONSTRAINTS.flatMap(([only, constraint]) =>
    isForAnother(only) && kind !== 'any'
      ? []
      : compareConstraint(constraint, before, after, sides.direction),
  );

  const excludedBefore = collect(before, 'not').map(schema => sides.before.digest([schema]));
  const excludedAfter = collect(after, 'not').map(schema => sides.after.digest([schema]));
  const tighter = excludedAfter.some(digest => !excludedBefore.includes(digest));
  const looser = excludedBefore.some(digest => !excludedAfter.includes(digest));
  if (tighter || looser) {
    const text = 'changed what its "not" rules out';
    findings.push(judge(sides.direction, 'constraint', { tighter, looser }, text));
  }
  return findings;
}

/** Whether a value keeps a variant's constraints. Formats are not checked. */
export function admits(variant: Variant, value: unknown): boolean {
  if (typeof value === 'number') {
    const [low, high] = [bound(variant, -1), bound(variant, 1)];
    return (
      (low.exclusive ? value > low.value : value >= low.value) &&
      (high.exclusive ? value < high.value : value <= high.value) &&
      steps(variant).every(step => isMultiple(value, step))
    );
  }
  if (typeof value !== 'string') return true;
  const { length } = [...value];
  return (
    collect(variant, 'minLength').every(limit => length >= limit) &&
    collect(variant, 'maxLength').every(limit => length <= limit) &&
    patterns(variant).every(pattern => matches(pattern, value))
  );
}

function compareConstraint(
  { rule, describe, implies }: Constraint,
  before: Variant,
  after: Variant,
  direction: Direction,
): Finding[] {
  const [tighter, looser] = [!implies(before, after), !implies(after, before)];
  if (!tighter && !looser) return [];
  const [was, now] = [describe(before), describe(after)];
  const text = !now ? `no longer has ${was}` : `now has ${now}${was && ` (was ${was})`}`;
  return [judge(direction, rule, { tighter, looser }, text)];
}

function judge(
  direction: Direction,
  rule: string,
  { tighter, looser }: { tighter: boolean; looser: boolean },
  text: string,
): Finding {
  if (tighter && looser) return { ...widened(direction, `${rule}-changed`, text), breaking: true };
  return tighter
    ? narrowed(direction, `${rule}-tightened`, text)
    : widened(direction, `${rule}-loosened`, text);
}

const isInteger = (variant: Variant): boolean =>
  collect(variant, 'type').some(types => types.includes('integer') && !types.includes('number'));

/** The strictest lower (-1) or upper (1) bound. For integers, "above 0" is "at least 1". */
function bound(variant: Variant, side: -1 | 1): { value: number; exclusive: boolean } {
  const nearest = (values: number[]): number => Math.min(...values.map(value => value * side));
  const closed = nearest(collect(variant, side < 0 ? 'minimum' : 'maximum'));
  const open = nearest(collect(variant, side < 0 ? 'exclusiveMinimum' : 'exclusiveMaximum'));
  return isInteger(variant)
    ? { value: Math.min(Math.floor(closed), Math.ceil(open) - 1) * side, exclusive: false }
    : { value: Math.min(closed, open) * side, exclusive: open <= closed && open < Infinity };
}

const range = (side: -1 | 1): Constraint => ({
  rule: 'constraint',
  describe(variant) {
    const { value, exclusive } = bound(variant, side);
    const name = `${exclusive ? 'exclusive ' : ''}${side < 0 ? 'minimum' : 'maximum'}`;
    return Number.isFinite(value) ? `${name} ${value}` : '';
  },
  implies(strict, loose) {
    const [a, b] = [bound(strict, side), bound(loose, side)];
    return a.value === b.value ? a.exclusive || !b.exclusive : a.value * side < b.value * side;
  },
});

function size(keyword: (typeof SIZES)[number][1 | 2]): Constraint {
  const [strictest, none] = keyword.startsWith('min') ? [Math.max, 0] : [Math.min, Infinity];
  const limit = (variant: Variant): number => strictest(none, ...collect(variant, keyword));
  return {
    rule: 'constraint',
    describe: variant => (limit(variant) === none ? '' : `${keyword} ${limit(variant)}`),
    implies: (strict, loose) => strictest(limit(strict), limit(loose)) === limit(strict),
  };
}

/** A demand that a variant can make several of, each of which another must cover. */
const each = <Demand>(
  rule: string,
  demands: (variant: Variant) => Demand[],
  word: (demand: Demand) => string,
  covers: (strict: Demand, loose: Demand) => boolean = Object.is,
): Constraint => ({
  rule,
  describe: variant => [...new Set(demands(variant))].map(word).join(' and '),
  implies: (strict, loose) => demands(loose).every(b => demands(strict).some(a => covers(a, b))),
});

const patterns = (variant: Variant): string[] =>
  collect(variant, 'pattern').filter(
    pattern => !/^\^?(\.\*|\(\.\*\))?\$?$/.test(pattern) || pattern === '^$',
  );

// `password` only asks a form to hide the text, and `binary` is a kind of its own.
const formats = (variant: Variant): string[] =>
  collect(variant, 'format').filter(format => format !== 'password' && format !== 'binary');

const steps = (variant: Variant): number[] => [
  ...collect(variant, 'multipleOf'),
  ...(isInteger(variant) ? [1] : []),
];

const isMultiple = (value: number, step: number): boolean =>
  Math.abs(value / step - Math.round(value / step)) < 1e-9;

const isWithin = (inner: string, outer: string): boolean =>
  inner === outer ||
  NESTED_FORMATS.some(list => list.includes(inner) && list.indexOf(inner) < list.indexOf(outer));

function matches(pattern: string, value: string): boolean {
  try {
    return new RegExp(pattern, 'u').test(value);
  } catch {
    return false;
  }
}

const stepWord = (step: number): string =>
  step === 1 ? 'whole numbers only' : `multipleOf ${step}`;
const unique = (variant: Variant): boolean[] => collect(variant, 'uniqueItems').filter(Boolean);

const CONSTRAINTS: [Kind, Constraint][] = [
  ['any', each('format', formats, format => `format ${sortedJson(format)}`, isWithin)],
  ['number', range(-1)],
  ['number', range(1)],
  ['number', each('constraint', steps, stepWord, isMultiple)],
  ['string', each('constraint', patterns, pattern => `pattern ${sortedJson(pattern)}`)],
  ['array', each('constraint', unique, () => 'uniqueItems')],
  ...SIZES.flatMap(([kind, min, max]): [Kind, Constraint][] => [
    [kind, size(min)],
    [kind, size(max)],
  ]),
];
