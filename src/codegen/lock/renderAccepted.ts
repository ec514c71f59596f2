import { literal } from '../generate/literal.js';
import { hasRunOut, type AcceptEntry } from './accept.js';

const said = (start: string, ...endings: string[]): string[] =>
  endings.map(ending => `\`${start} ${ending}\``);

const VALUES = ['"${string}"', '${number | boolean}'];
const KINDS = ['a ${string}', 'an ${string}'];
const VARIANTS = ['the variant ${string}', 'another sort ${string}'];

/** The type test's words for each rule that it can see, as types. */
const WORDS: [rules: RegExp, words: string[]][] = [
  [/^operation-/, ['string']],
  [
    /^(parameter|request-body|.*-(field|header|other-keys))-removed|^parameter-renamed/,
    ['"is gone"'],
  ],
  [/required-.*-added/, ['"is new and required"']],
  [/-now-required/, ['"is now required"']],
  [/-now-optional/, ['"may now be missing"']],
  [/^response-null-added/, ['"may now be null"']],
  [/^request-null-removed/, ['"no longer accepts null"']],
  [/^response-enum-value-added/, said('may now be', ...VALUES)],
  [/^request-enum-value-removed/, said('no longer accepts', ...VALUES)],
  [/^response-enum-removed/, said('may now be', 'any ${string}')],
  [/^request-enum-added/, said('no longer accepts', 'any ${string}')],
  [
    /^response-(type-|body-removed|media-type-)/,
    said('may now be', ...KINDS, 'anything', 'missing'),
  ],
  [/^request-(type-|media-type-)/, said('no longer accepts', ...KINDS, 'any value')],
  [/^response-variant-added/, said('may now be', ...VARIANTS)],
  [/^request-variant-removed/, said('no longer accepts', ...VARIANTS)],
];

/** The last type argument of an action's `Verdict`, or `''` where nothing of it is accepted. */
export const renderAccepted = (entries: readonly AcceptEntry[], action: string): string =>
  entries
    .filter(entry => (entry.action ?? action) === action && !hasRunOut(entry))
    .flatMap(({ rule, location }) => {
      const words = rule ? WORDS.find(([rules]) => rules.test(rule))?.[1] : ['string'];
      const place = rule?.startsWith('operation-') ? 'operation' : location;
      if (!words) return [];
      const entry = `[${place ? literal(withDots(place)) : 'string'}, ${words.join(' | ')}]`;
      if (!place || !rule?.includes('-variant-')) return entry;
      // The type test tells a variant with no tag by how it differs from the likest.
      return [entry, `[${literal(`${withDots(place)}.*`)}, "is gone" | "is new and required"]`];
    })
    .join(' | ');

/** The type test writes `body["a b"]` as `body.a b`. */
const withDots = (location: string): string =>
  location.replace(
    /\["((?:[^"\\]|\\.)*)"]/g,
    (_, name: string) => `.${name.replace(/\\(.)/g, '$1')}`,
  );
