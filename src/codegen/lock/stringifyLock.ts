import { byText } from '../spec/records.js';
import { sortedJson } from '../spec/sortedJson.js';

const WIDTH = 100;

/** What says which thing an object is comes first, for the reader of a diff. */
const LEADING_KEYS = [
  'formatVersion',
  'names',
  'action',
  'constant',
  'group',
  'method',
  'path',
  'name',
  'in',
  'mediaType',
  'type',
];

/** JSON with its keys in a fixed order, and each value that is short enough on one line. */
export function stringifyLock(value: unknown, indent = '', taken = 0): string {
  if (!value || typeof value !== 'object') return sortedJson(value);
  const rank = (key: string): number => LEADING_KEYS.indexOf(key) + 1 || Infinity;
  const [open, close, entries] = Array.isArray(value)
    ? ['[', ']', value.map((item: unknown) => ['', item] as const)]
    : [
        '{',
        '}',
        Object.entries(value)
          .filter(([, member]) => member !== undefined)
          .sort(([a], [b]) => rank(a) - rank(b) || byText(a, b))
          .map(([key, member]) => [`${JSON.stringify(key)}: `, member] as const),
      ];
  if (entries.length === 0) return open + close;

  const inner = `${indent}  `;
  const members = entries.map(
    ([label, member]) => label + stringifyLock(member, inner, label.length),
  );
  const length = members.reduce(
    (sum, member) => sum + member.length + 2,
    indent.length + taken + 3,
  );
  if (length <= WIDTH && indent !== '') {
    return open === '[' ? `[${members.join(', ')}]` : `{ ${members.join(', ')} }`;
  }
  return `${open}\n${inner}${members.join(`,\n${inner}`)}\n${indent}${close}`;
}
