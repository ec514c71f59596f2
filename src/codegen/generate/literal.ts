import { printable } from '../spec/quote.js';

/** Any JSON value as code that makes it. Members that are undefined are left out. */
export function literal(value: unknown): string {
  if (Array.isArray(value)) return `[${value.map(literal).join(', ')}]`;
  if (typeof value !== 'object' || value === null)
    return printable(JSON.stringify(value) ?? 'undefined');
  const members = Object.entries(value)
    .filter(([, member]) => member !== undefined)
    .map(([key, member]) => `${objectKey(key)}: ${literal(member)}`);
  return members.length ? `{ ${members.join(', ')} }` : '{}';
}

/** Any text as the name of a member of a type. */
export const propertyKey = (key: string): string =>
  /^[A-Za-z_$][\w$]*$/.test(key) && key !== 'new' ? key : literal(key);

/** Any text as a key in an object literal, where a plain `__proto__` would set the prototype. */
export const objectKey = (key: string): string =>
  key === '__proto__' ? '["__proto__"]' : propertyKey(key);
