import { InputError } from '../spec/InputError.js';
import { quote } from '../spec/quote.js';
import { isObject } from '../spec/records.js';

export type Rule = [expected: string, test: (value: unknown) => boolean];

const isText = (value: unknown): boolean => typeof value === 'string' && value !== '';
const isRecordOf = (value: unknown, test: Rule[1]): boolean =>
  isObject(value) && Object.values(value).every(test);
const isOverride = (value: unknown): boolean =>
  isObject(value) &&
  Object.entries(value).every(
    ([key, member]) =>
      (key === 'name' && isText(member)) ||
      (key === 'kind' && (member === 'read' || member === 'write')),
  );

export const PATH: Rule = ['a path', isText];
export const SWITCH: Rule = [
  'true or false',
  (value: unknown): boolean => typeof value === 'boolean',
];
const TEXTS: Rule = [
  'a list of texts',
  (value: unknown): boolean => Array.isArray(value) && value.every(isText),
];

/** The options that `generate` and the config share. */
export const API_RULES: Record<string, Rule> = {
  spec: ['a path or a URL', isText],
  out: PATH,
  include: TEXTS,
  exclude: TEXTS,
  prefix: [
    'a name of letters, digits, "_", "-" and "."',
    (value: unknown): boolean => isText(value) && /^[\w.-]+$/.test(String(value)),
  ],
  clientParams: TEXTS,
  validators: SWITCH,
  operations: [
    'like { "POST /search": { "name": "search", "kind": "read" } }',
    (value: unknown): boolean => isRecordOf(value, isOverride),
  ],
  headers: [
    'an object of texts',
    (value: unknown): boolean => isRecordOf(value, each => typeof each === 'string'),
  ],
  remoteRefs: SWITCH,
};

/** Holds options to their rules. The `required` ones must be there. */
export function checkOptions(
  options: unknown,
  rules: Record<string, Rule>,
  where: { file?: string; place?: string } = {},
  required = ['spec', 'out'],
): void {
  if (!isObject(options)) {
    throw new InputError({
      ...where,
      cause: 'The options should be an object.',
      fix: `Give at least ${required.map(quote).join(' and ')}.`,
    });
  }
  for (const key of new Set([...Object.keys(options), ...required])) {
    const rule = Object.hasOwn(rules, key) ? rules[key] : undefined;
    if (!rule) {
      const fix = `The options are ${Object.keys(rules).join(', ')}.`;
      throw new InputError({ ...where, cause: `There is no option ${quote(key)}.`, fix });
    }
    const [expected, test] = rule;
    const isAbsent = options[key] === undefined;
    if (isAbsent ? required.includes(key) : !test(options[key])) {
      const cause = `"${key}" is ${isAbsent ? 'missing' : 'not valid'}.`;
      throw new InputError({ ...where, cause, fix: `It should be ${expected}.` });
    }
  }
}
