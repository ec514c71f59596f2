import { momentAt } from './clock.js';
import type { Place } from './Place.js';
import type { Bounds } from './Schema.js';
import { isId } from './strings.js';

/** The usual span of a field, by the last words of its name. */
const SPANS: [name: RegExp, least: number, most: number][] = [
  [/(^|_)age$/, 1, 15],
  [/(^|_)year$/, 1990, 2024],
  [/(^|_)(month|hour|day)$/, 1, 12],
  [/(^|_)lat(itude)?$/, -60, 70],
  [/(^|_)(lng|lon|longitude)$/, -170, 170],
  [/(rating|stars|priority|level|version|quantity)$/, 1, 5],
  [/(price|amount|cost|balance|fee)$/, 5, 200],
  [/(width|height|size|bytes|length)$/, 100, 2000],
  [/(^|_)port$/, 1024, 9000],
];

function lifelike(place: Place, isWhole: boolean, example?: number): number {
  if (isId(place) || /(^|_)number$/.test(place.name))
    return example === undefined ? 1 + place.turn(9000) : example + place.ordinal;
  if (example !== undefined) return example;
  if (/(_at|timestamp|^created|^updated)$/.test(place.name)) return +momentAt(place) / 1000;
  const [, least = 1, most = 99] = SPANS.find(([name]) => name.test(place.name)) ?? [];
  const whole = least + place.turn(most - least + 1);
  return isWhole ? whole : whole + place.random(4) / 4;
}

/** Numbers to try, the most lifelike first. */
export function* numbers(
  bounds: Bounds[],
  place: Place,
  isWhole: boolean,
  example?: number,
): Generator<number> {
  const all = (...keys: (keyof Bounds)[]): number[] =>
    bounds.flatMap(each => keys.flatMap(key => each[key] ?? []));
  const least = Math.max(...all('minimum', 'exclusiveMinimum'));
  const most = Math.min(...all('maximum', 'exclusiveMaximum'));
  const steps = all('multipleOf');
  const isWithin = (value: number): boolean =>
    value >= least && value <= most && !all('exclusiveMinimum', 'exclusiveMaximum').includes(value);

  let wanted = lifelike(place, isWhole, example);
  if (!isWithin(wanted)) {
    const span = Math.min(most - least, 100);
    const inward = isWhole
      ? place.turn(Math.max(1, Math.floor(span) + 1))
      : (span * (1 + place.turn(19))) / 20;
    wanted = wanted <= least ? least + inward : most - inward;
  }
  const step = steps.length ? Math.max(...steps) : isWhole ? 1 : undefined;
  if (step === undefined) {
    const near = [Number(wanted.toPrecision(12)), (least + most) / 2, least, most, wanted + 1];
    yield* near.filter(value => Number.isFinite(value) && isWithin(value));
    return;
  }
  // Many checkers divide to test a multiple, so one for which that is exact is the safest.
  const nearest = Math.round(wanted / step);
  for (let distance = 0; distance < 200; distance++) {
    const exact = (nearest + (distance % 2 ? -(distance + 1) / 2 : distance / 2)) * step;
    const value = Number.isInteger(exact) ? exact + 0 : Number(exact.toPrecision(12));
    if (isWithin(value) && steps.every(each => Number.isInteger(value / each))) yield value;
  }
}
