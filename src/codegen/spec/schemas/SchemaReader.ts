import type { Cursor } from '../Cursor.js';
import { InputError } from '../InputError.js';
import type { Schema } from '../model.js';
import { quote } from '../quote.js';
import type { Version } from '../readVersion.js';
import { byText, isObject, record } from '../records.js';
import type { Spec } from '../Spec.js';
import type { ShapingOptions } from '../SpecOptions.js';
import { checkChains } from './checkChains.js';
import { cutCycles } from './cutCycles.js';
import { Families } from './Families.js';
import { isUnlistingParent, planTags } from './planTags.js';
import { readDiscriminator, type Discriminator } from './readDiscriminator.js';
import { readAnnotations } from './readKeywords.js';
import { readStructure } from './readStructure.js';
import { SchemaNames } from './SchemaNames.js';
import { holdAsString, isInt64, spreadAsString } from './spreadAsString.js';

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
    private readonly options: ShapingOptions = {},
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
    const applyTags = this.discriminators.length ? this.planTags() : undefined;
    cutCycles(this.schemas, name =>
      this.spec.warn(
        this.names.places.get(name) as Cursor,
        'This schema is defined only by itself, so it allows any value.',
      ),
    );
    applyTags?.();
    if (this.options.int64)
      spreadAsString([...this.known.values(), ...Object.values(this.schemas)], this.schemas);
    return record(Object.entries(this.schemas).sort(([a], [b]) => byText(a, b)));
  }

  private planTags(): () => void {
    const { schemas, discriminators, options } = this;
    const families = new Families(schemas, this.names.places);
    const parents = discriminators.filter(each => isUnlistingParent(each, families));
    const [name, ...others] = parents.flatMap(each => families.ownersOf(each)).sort(byText);
    if (name !== undefined && !options.parentUnions) {
      const subject = `${quote(name)}${others.length ? `, like ${others.length} more,` : ''}`;
      this.spec.advice.push(
        `${subject} has a discriminator but no oneOf, so its tag does not narrow it. --parent-unions makes it the union of its children.`,
      );
    }
    return planTags(schemas, families, discriminators, options.parentUnions ? parents : []);
  }

  private readNamed(): void {
    for (let next; (next = this.names.unread.pop());) {
      this.schemas[next.name] = this.convert(next.at);
    }
  }

  /** `isOptional` is set beneath a keyword that no type needs, where a broken `$ref` is only a flaw. */
  private convert(at: Cursor, isOptional = false): Schema {
    if (at.value === true || at.value === undefined) return {};
    if (at.value === false) return { enum: [] };
    if (!isObject(at.value)) {
      this.spec.warn(at, 'A schema should be an object, so this one allows any value.');
      return {};
    }
    const ref = at.get('$ref');
    const hasRef = typeof ref === 'string';
    // Before 3.1, what stands beside a $ref does not constrain it.
    let schema: Schema =
      hasRef && this.version !== '3.1'
        ? {}
        : readStructure(at, this.spec, (member, isUntyped) =>
            this.convert(member, isOptional || isUntyped),
          );
    if (hasRef) schema.allOf = [this.refer(ref, at, isOptional), ...(schema.allOf ?? [])];
    if (this.options.int64 && isInt64([schema])) holdAsString(schema);

    const discriminator = readDiscriminator(at.at('discriminator'), this.spec, this.names);
    if (discriminator) this.discriminators.push({ ...discriminator, schema });
    const [only, ...others] = schema.allOf ?? [];
    if (only && !others.length && Object.keys(schema).length === 1 && !discriminator) schema = only;
    const nullable = saysNullable(at) || at.at('allOf').items().some(isOnlyNullable);
    if (nullable || schema.type?.includes('null')) schema = orNull(schema);
    return Object.assign(schema, readAnnotations(at));
  }

  private refer(ref: string, at: Cursor, isOptional: boolean): Schema {
    try {
      return { $ref: this.names.of(this.spec.resolve(ref, at)) };
    } catch (error) {
      if (!isOptional || !(error instanceof InputError)) throw error;
      this.spec.warn(at, `${error.problem.cause} No type needs it, so it is not followed.`);
      return { $dynamicRef: ref };
    }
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
