import type { Place } from './Place.js';

/** The mock's present, which never moves. */
const NOW = Date.UTC(2025, 0, 15, 12);
const DAY = 86_400_000;

/** Each kind of moment has its own span of days from now, so that an end follows its start. */
const SPANS: [name: RegExp, from: number, days: number][] = [
  [/birth|dob/, -18_000, 10_000],
  [/expir|due|until|deadline|next|(^|_)(ends?|to)(_|$)/, 1, 90],
  [/updat|modif|chang|edit|last|clos|complet|finish/, -30, 30],
  [/(?:)/, -365, 330],
];

/** A time to suit a field's name, in whole minutes. */
export function momentAt(place: Place): Date {
  const [, from, days] = SPANS.find(([name]) => name.test(place.name))!;
  return new Date(NOW + from * DAY + place.random(days * 24 * 60) * 60_000);
}
