import type { Cursor } from '../Cursor.js';
import type { Schema, SchemaType } from '../model.js';
import { quote } from '../quote.js';
import type { Spec } from '../Spec.js';
import { readEnum } from './readEnum.js';
import { readValueNotes } from './readValueNotes.js';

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
  const isText =
    at
      .texts('type')
      .filter(type => type !== 'null')
      .join() === 'string';
  const valueOf = (given: Cursor): unknown =>
    isText && given.value !== null ? (given.spelling ?? given.value) : given.value;
  if (at.get('default') !== undefined) schema.default = valueOf(at.at('default'));
  const examples = [at.at('example'), ...at.at('examples').items()]
    .map(valueOf)
    .filter(example => example !== undefined);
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
  Object.assign(schema, readValueNotes(at, schema));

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
  // Kubernetes writes this with no type, or as a string.
  if (at.flag('x-kubernetes-int-or-string') || at.text('format') === 'int-or-string')
    return at.texts('type').includes('null')
      ? ['integer', 'string', 'null']
      : ['integer', 'string'];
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
