import type { Change } from '../compare/Change.js';
import { checkOptions, type Rule } from '../generate/checkOptions.js';
import { InputError } from '../spec/InputError.js';

/** A breaking change that does not fail. Of `action`, `rule` and `location`, one left out matches any. */
export interface AcceptEntry {
  action?: string | undefined;
  rule?: string | undefined;
  location?: string | undefined;
  /** Why it does no harm. */
  reason: string;
  /** The last day on which it is accepted, in UTC: `2027-03-01`. */
  until?: string | undefined;
}

const KEYS = ['action', 'rule', 'location'] as const;

const text = (expected: string): Rule => [
  expected,
  value => typeof value === 'string' && !!value.trim(),
];

const isDay = (value: unknown): boolean =>
  typeof value === 'string' &&
  !Number.isNaN(Date.parse(value)) &&
  new Date(value).toISOString().slice(0, 10) === value;

const RULES: Record<keyof AcceptEntry, Rule> = {
  action: text("an action's name, such as getPet"),
  rule: text('a rule, such as response-enum-value-added'),
  location: text('a location, such as body.status'),
  reason: text('a few words on why the change does no harm'),
  until: ['a day, such as 2027-03-01', isDay],
};

export const ACCEPT: Rule = ['a list of entries', Array.isArray];

export function checkAccept(entries: readonly AcceptEntry[] = []): void {
  entries.forEach((entry, index) => {
    const place = `accept[${index}]`;
    checkOptions(entry, RULES, { place }, ['reason']);
    if (KEYS.some(key => entry[key] !== undefined)) return;
    throw new InputError({
      place,
      cause: 'This entry would accept every change.',
      fix: 'Give it the "action", "rule" and "location" that the report shows.',
    });
  });
}

export const hasRunOut = ({ until }: AcceptEntry): boolean =>
  until !== undefined && until < new Date().toISOString().slice(0, 10);

export const covers = (entry: AcceptEntry, change: Change): boolean =>
  change.level === 'breaking' && KEYS.every(key => (entry[key] ?? change[key]) === change[key]);
