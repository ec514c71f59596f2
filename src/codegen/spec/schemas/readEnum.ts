import type { Cursor } from '../Cursor.js';
import type { SchemaType } from '../schema.js';
import type { Spec } from '../Spec.js';

/** The only values that a schema allows, if it lists them. */
export function readEnum(
  at: Cursor,
  type: SchemaType[] | undefined,
  spec: Spec,
): unknown[] | undefined {
  const listed = at.get('const') === undefined ? at.at('enum').items() : [at.at('const')];
  if (!listed.length) {
    if (at.get('enum') !== undefined)
      spec.warn(at.at('enum'), 'An enum should list at least one value, so this one is ignored.');
    return undefined;
  }
  if (isFlags(at)) return undefined;
  const values = [...new Set(listed.map(item => readValue(item, at, type)))];
  if (values.every(value => value === null || fits(value, type))) return values;
  spec.warn(
    at.at('enum'),
    'Not all of these values have the declared type, so the enum is ignored.',
  );
  return undefined;
}

/** Whether the values may be combined, as NSwag and Microsoft's tools mark it. */
export const isFlags = (at: Cursor): boolean =>
  !!(at.flag('x-enumFlags') || at.flag('x-flags') || at.at('x-ms-enum-flags').flag('isFlags'));

/** One of the values that `schema` lists. Where it calls for a string, that is the text as written. */
export function readValue(item: Cursor, schema: Cursor, type: SchemaType[] | undefined): unknown {
  const { value, spelling } = item;
  if (!type || fits(value, type)) return value;
  if (!type.includes('string')) return toType(value, type);
  if (value !== null) return item.asText ?? value;
  // `NULL` is a word where null is not allowed.
  const isNullable = schema.flag('nullable') ?? schema.flag('x-nullable');
  return !isNullable && spelling && spelling !== '~' ? spelling : null;
}

/** People quote numbers and booleans. */
export function toType(value: unknown, type: SchemaType[]): unknown {
  if (fits(value, type) || typeof value !== 'string') return value;
  if (value === 'true' || value === 'false') return value === 'true';
  return /^-?\d+(\.\d+)?$/.test(value) ? Number(value) : value;
}

export function fits(value: unknown, type: SchemaType[] | undefined): boolean {
  if (typeof value === 'number') {
    return Number.isFinite(value) && (!type || type.includes('number') || type.includes('integer'));
  }
  const own = value === null ? 'null' : Array.isArray(value) ? 'array' : typeof value;
  return !type || type.includes(own as SchemaType);
}
