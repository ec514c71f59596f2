import type { Cursor } from '../Cursor.js';
import { InputError } from '../InputError.js';
import type { Schema } from '../model.js';
import { quote } from '../quote.js';
import type { Version } from '../readVersion.js';
import { byText, isObject, record } from '../records.js';
import type { Spec } from '../Spec.js';
import { checkChains } from './checkChains.js';
import { cutCycles } from './cutCycles.js';
import { planTags, type Discriminator } from './planTags.js';
import { readAnnotations, readConstraints } from './readKeywords.js';
import { SchemaNames } from './SchemaNames.js';

/** Turns the schemas of any OpenAPI version into the model's one spelling. */
export class SchemaReader {
  /** The named schemas read so far. */
  readonly schemas = record<Schema>();
  private readonly names: SchemaNames;
  private readonly discriminators: Discriminator[] = [];
  private readonly known = new Map<unknown, Schema>();

  constructor(
    private readonly spec: Spec,
    private readonly version: Version,
  ) {
    this.names = new SchemaNames(spec, version);
  }

  /** Reads a schema and all that it refers to. An absent one allows anything. */
  read(at: Cursor): Schema {
    const schema = this.known.get(at.value) ?? this.convert(at);
    if (isObject(at.value)) this.known.set(at.value, schema);
    this.readNamed();
    return schema;
  }

  /** All named schemas, sorted. Call it once, after the last `read`. */
  finish(): Record<string, Schema> {
    this.readNamed();
    checkChains(this.schemas, this.names.places);
    const applyTags = planTags(this.schemas, this.discriminators, this.names.places);
    cutCycles(this.schemas, name =>
      this.spec.warn(
        this.names.places.get(name) as Cursor,
        'This schema is defined only by itself, so it allows any value.',
      ),
    );
    applyTags();
    return record(Object.entries(this.schemas).sort(([a], [b]) => byText(a, b)));
  }

  private readNamed(): void {
    for (let next; (next = this.names.unread.pop());) {
      this.schemas[next.name] = this.convert(next.at);
    }
  }

  private convert(at: Cursor): Schema {
    if (at.value === true || at.value === undefined) return {};
    if (at.value === false) return { enum: [] };
    if (!isObject(at.value)) {
      this.spec.warn(at, 'A schema should be an object, so this one allows any value.');
      return {};
    }
    const ref = at.get('$ref');
    const hasRef = typeof ref === 'string';
    // Before 3.1, what stands beside a $ref does not constrain it.
    let schema: Schema = hasRef && this.version !== '3.1' ? {} : this.readOwn(at);
    if (hasRef)
      schema.allOf = [{ $ref: this.names.of(this.spec.resolve(ref, at)) }, ...(schema.allOf ?? [])];

    const discriminator = this.readDiscriminator(at, schema);
    const [only, ...others] = schema.allOf ?? [];
    if (only && !others.length && Object.keys(schema).length === 1 && !discriminator) schema = only;
    const nullable = saysNullable(at) || at.at('allOf').items().some(isOnlyNullable);
    if (nullable || schema.type?.includes('null')) schema = orNull(schema);
    return Object.assign(schema, readAnnotations(at));
  }

  private readOwn(at: Cursor): Schema {
    const schema = readConstraints(at, this.spec);
    const has = (key: string): boolean => at.get(key) !== undefined && at.get(key) !== null;
    const orFalse = (key: string): Schema | false =>
      at.get(key) !== false && this.convert(at.at(key));
    const list = (key: string): Schema[] =>
      at
        .at(key)
        .items()
        .map(item => this.convert(item));
    const isWellFormed = (
      key: string,
      test: (value: unknown) => boolean,
      kind: string,
    ): boolean => {
      if (!has(key) || test(at.get(key))) return has(key);
      this.spec.warn(at.at(key), `"${key}" should be ${kind}, so it is ignored.`);
      return false;
    };

    for (const key of ['properties', 'patternProperties'] as const) {
      if (!isWellFormed(key, isObject, 'an object')) continue;
      const entries = at.at(key).entries();
      if (entries.length)
        schema[key] = record(entries.map(([name, each]) => [name, this.convert(each)]));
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
    if (has('not')) schema.not = this.convert(at.at('not'));
    return schema;
  }

  private readDiscriminator(at: Cursor, schema: Schema): boolean {
    if (at.get('discriminator') === undefined) return false;
    const discriminator = at.at('discriminator');
    const property = at.text('discriminator') ?? discriminator.text('propertyName');
    if (property === undefined) return false;
    const mapping: Discriminator['mapping'] = [];
    for (const entry of discriminator.at('mapping').members()) {
      const target = String(entry.value);
      try {
        const name =
          this.names.places.has(target) && !/[#/]/.test(target)
            ? target
            : this.names.of(this.spec.resolve(target, entry));
        mapping.push([entry.key, name]);
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        this.spec.warn(entry, `${quote(target)} names no schema, so this mapping is ignored.`);
      }
    }
    this.discriminators.push({ schema, property, mapping });
    return true;
  }
}

const saysNullable = (at: Cursor): boolean => !!(at.flag('nullable') ?? at.flag('x-nullable'));

/** The second half of `allOf: [{ $ref }, { nullable: true }]`, which means "or null". */
const isOnlyNullable = (at: Cursor): boolean =>
  saysNullable(at) &&
  at.members().every(({ key }) => /^(nullable|description|title|example|x-.*)$/.test(key));

function orNull(schema: Schema): Schema {
  const { type } = schema;
  if (schema.$ref !== undefined || schema.allOf || schema.anyOf || schema.oneOf || schema.not) {
    if (type?.some(name => name !== 'null')) schema.type = type.filter(name => name !== 'null');
    const { readOnly, writeOnly } = schema;
    const flags = { ...(readOnly && { readOnly }), ...(writeOnly && { writeOnly }) };
    return { anyOf: [schema, { type: ['null'] }], ...flags };
  }
  if (schema.enum && !schema.enum.includes(null)) schema.enum.push(null);
  const implied = schema.items
    ? 'array'
    : (schema.properties ?? schema.additionalProperties) && 'object';
  const types = type ?? (implied ? [implied] : undefined);
  if (types && !types.includes('null')) schema.type = [...types, 'null'];
  return schema;
}
