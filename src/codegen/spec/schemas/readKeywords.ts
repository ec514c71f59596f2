import type { Cursor } from '../Cursor.js';
import type { Schema, SchemaType } from '../model.js';
import { quote } from '../quote.js';
import type { Spec } from '../Spec.js';

// The keywords of a schema that hold no other schema.

const TYPES = ['null', 'boolean', 'integer', 'number', 'string', 'array', 'object'];
const NUMBERS = new Set([
  ...['minimum', 'maximum', 'exclusiveMinimum', 'exclusiveMaximum', 'multipleOf'],
  ...['minLength', 'maxLength', 'minItems', 'maxItems', 'minProperties', 'maxProperties'],
  ...['minContains', 'maxContains'],
]);

export function readAnnotations(at: Cursor): Schema {
  const schema: Schema = {};
  const description = at.prose('description');
  if (description) schema.description = description;
  for (const key of ['deprecated', 'readOnly', 'writeOnly'] as const) {
    if (at.flag(key)) schema[key] = true;
  }
  if (at.get('default') !== undefined) schema.default = at.get('default');
  const listed = at.get('examples');
  const examples = [at.get('example'), ...(Array.isArray(listed) ? listed : [])].filter(
    example => example !== undefined,
  );
  if (examples.length) schema.examples = examples;
  return schema;
}

/** `type`, `enum`, `format` and the bounds. */
export function readConstraints(at: Cursor, spec: Spec): Schema {
  const schema: Schema = {};
  const type = readType(at, spec);
  if (type) schema.type = type;
  const values = readEnum(at, type, spec);
  if (values) schema.enum = values;

  const format = isBinary(at, type) ? 'binary' : at.text('format');
  if (format) schema.format = format;
  if (format === 'binary') schema.type ??= ['string'];
  const content = format === 'binary' ? [] : (['contentMediaType', 'contentEncoding'] as const);
  for (const key of ['pattern', '$dynamicRef', ...content] as const) {
    const text = at.text(key);
    if (text) schema[key] = text;
  }
  if (at.flag('uniqueItems')) schema.uniqueItems = true;

  for (const [key, value] of Object.entries(at.value as object)) {
    if (NUMBERS.has(key) && Number.isFinite(value)) schema[key as 'minimum'] = value;
  }
  for (const [flag, bound] of [
    ['exclusiveMinimum', 'minimum'],
    ['exclusiveMaximum', 'maximum'],
  ] as const) {
    if (at.get(flag) !== true || schema[bound] === undefined) continue;
    schema[flag] = schema[bound];
    delete schema[bound];
  }
  return schema;
}

function readType(at: Cursor, spec: Spec): SchemaType[] | undefined {
  const given = at.get('type');
  if (given === undefined || given === null) return undefined;
  const names = [given].flat().map(name => {
    // An unquoted null in a YAML list of types is the value, not the word.
    const text = typeof name === 'string' ? name.toLowerCase() : JSON.stringify(name);
    return text === 'file' ? 'string' : text;
  });
  const unknown = names.find(name => !TYPES.includes(name));
  if (unknown === undefined)
    return names.length ? ([...new Set(names)] as SchemaType[]) : undefined;
  spec.warn(at.at('type'), `${quote(unknown)} is not a JSON Schema type, so it is ignored.`);
  return undefined;
}

function readEnum(at: Cursor, type: SchemaType[] | undefined, spec: Spec): unknown[] | undefined {
  const listed = at.get('const') === undefined ? at.get('enum') : [at.get('const')];
  if (listed === undefined) return undefined;
  if (!Array.isArray(listed) || !listed.length) {
    spec.warn(at.at('enum'), 'An enum should list at least one value, so this one is ignored.');
    return undefined;
  }
  const values = [...new Set(listed.map(value => (type ? toType(value, type) : value)))];
  const fitting = values.filter(value => value === null || fits(value, type));
  if (fitting.length === values.length) return values;
  spec.warn(
    at.at('enum'),
    'Not all of these values have the declared type, so the enum is ignored.',
  );
  return undefined;
}

/** YAML turns an unquoted `1` or `true` in a string enum into another type, and people quote numbers. */
export function toType(value: unknown, type: SchemaType[]): unknown {
  if (fits(value, type) || typeof value === 'object') return value;
  if (type.includes('string')) return String(value);
  if (value === 'true' || value === 'false') return value === 'true';
  return typeof value === 'string' && /^-?\d+(\.\d+)?$/.test(value) ? Number(value) : value;
}

export function fits(value: unknown, type: SchemaType[] | undefined): boolean {
  if (typeof value === 'number') {
    return Number.isFinite(value) && (!type || type.includes('number') || type.includes('integer'));
  }
  const own = value === null ? 'null' : Array.isArray(value) ? 'array' : typeof value;
  return !type || type.includes(own as SchemaType);
}

function isBinary(at: Cursor, type: SchemaType[] | undefined): boolean {
  if (at.get('type') === 'file') return true;
  const mediaType = at.text('contentMediaType');
  return (
    mediaType !== undefined &&
    !/[/+]json\b/i.test(mediaType) &&
    (at.text('contentEncoding') ?? 'binary') === 'binary' &&
    (!type || type.includes('string'))
  );
}
