import type { Cursor } from '../Cursor.js';
import { isObject, record } from '../records.js';
import type { Schema } from '../schema.js';
import type { Spec } from '../Spec.js';
import { readConstraints } from './readKeywords.js';

/** Reads a schema inside another. `isUntyped` says that no generated type depends on it. */
type Convert = (at: Cursor, isUntyped: boolean) => Schema;

/** Most schemas have only these, and need no search for the many keywords that nest. */
const FLAT_KEYWORDS = new Set([
  ...['type', 'format', 'enum', 'nullable', 'minimum', 'maximum', 'minLength', 'maxLength'],
  ...['title', 'description', 'example', 'examples', 'default', 'deprecated', 'readOnly'],
]);

/** All that a schema says of a value, but for its `$ref` and its discriminator. */
export function readStructure(at: Cursor, spec: Spec, convert: Convert): Schema {
  const schema = readConstraints(at, spec);
  const isFlat = Object.keys(at.value as object).every(key => FLAT_KEYWORDS.has(key));
  if (!isFlat) addNested(schema, at, spec, convert);
  return schema;
}

function addNested(schema: Schema, at: Cursor, spec: Spec, convert: Convert): void {
  const has = (key: string): boolean => at.get(key) !== undefined && at.get(key) !== null;
  const orFalse = (key: string, isUntyped = false): Schema | false =>
    at.get(key) !== false && convert(at.at(key), isUntyped);
  const list = (key: string): Schema[] =>
    at
      .at(key)
      .items()
      .map(item => convert(item, false));
  const isWellFormed = (key: string, test: (value: unknown) => boolean, kind: string): boolean => {
    if (!has(key) || test(at.get(key))) return has(key);
    spec.warn(at.at(key), `"${key}" should be ${kind}, so it is ignored.`);
    return false;
  };

  for (const key of ['properties', 'patternProperties'] as const) {
    if (!isWellFormed(key, isObject, 'an object')) continue;
    const entries = at.at(key).entries();
    if (entries.length)
      schema[key] = record(entries.map(([name, each]) => [name, convert(each, false)]));
    else if (!schema.type && !has('allOf') && !has('oneOf') && !has('anyOf'))
      schema.type = ['object'];
  }
  const required = Array.isArray(at.get('required')) ? at.texts('required') : [];
  if (required.length) schema.required = [...new Set(required)];
  if (has('additionalProperties')) schema.additionalProperties = orFalse('additionalProperties');

  // Before JSON Schema 2020-12, a tuple was an array under `items`.
  const [tuple, rest] = Array.isArray(at.get('items'))
    ? ['items', 'additionalItems']
    : ['prefixItems', 'items'];
  const prefixItems = list(tuple);
  if (prefixItems.length) schema.prefixItems = prefixItems;
  if (has(rest)) schema.items = orFalse(rest);

  for (const key of ['allOf', 'anyOf', 'oneOf'] as const) {
    const members = isWellFormed(key, Array.isArray, 'a list') ? list(key) : [];
    if (members.length) schema[key] = members;
  }
  if (has('not')) schema.not = convert(at.at('not'), false);

  const branches = has('if') ? (['if', 'then', 'else'] as const) : [];
  for (const key of [...branches, 'contains', 'propertyNames', 'contentSchema'] as const) {
    if (has(key)) schema[key] = convert(at.at(key), true);
  }
  for (const key of ['unevaluatedProperties', 'unevaluatedItems'] as const) {
    if (has(key)) schema[key] = orFalse(key, true);
  }
  // Before JSON Schema 2019-09, `dependencies` held both kinds.
  for (const key of ['dependencies', 'dependentRequired', 'dependentSchemas']) {
    if (!isWellFormed(key, isObject, 'an object')) continue;
    for (const [name, each] of at.at(key).entries()) {
      if (Array.isArray(each.value))
        (schema.dependentRequired ??= record())[name] = at.at(key).texts(name);
      else (schema.dependentSchemas ??= record())[name] = convert(each, true);
    }
  }
}
