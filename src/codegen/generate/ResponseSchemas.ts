import type { Schema } from '../spec/model.js';

/** Other formats are only names, or (`url`) have no agreed meaning. */
const CHECKED_FORMATS = new Set(
  'date time date-time duration email hostname ipv4 ipv6 uri uri-reference uuid'.split(' '),
);

/** Turns a model's schemas into what a response is validated against. */
export class ResponseSchemas {
  /** The named schemas that `convert` has referred to. */
  readonly referenced = new Set<string>();

  constructor(private readonly schemas: Record<string, Schema>) {}

  /** `unsent` has the write-only fields that other parts of the same object declare. */
  convert(schema: Schema, unsent: ReadonlySet<string> = new Set()): Schema {
    if (schema.$ref !== undefined) return this.convertReference(schema.$ref, unsent);
    if (schema.format === 'binary') return {};

    const { description, deprecated, default: _, readOnly, writeOnly, oneOf, ...result } = schema;
    const hidden = new Set([...unsent, ...this.writeOnlyFields(schema)]);
    const part = (member: Schema): Schema => this.convert(member, hidden);
    const fields = (entries: [string, Schema][]): Record<string, Schema> =>
      Object.fromEntries(entries.map(([key, field]) => [key, this.convert(field)]));

    if (!CHECKED_FORMATS.has(result.format ?? '')) delete result.format;
    if (!compiles(result.pattern ?? '')) delete result.pattern;
    result.required &&= result.required.filter(name => !hidden.has(name));
    result.properties &&= fields(Object.entries(result.properties));
    if (result.patternProperties) {
      const patterns = Object.entries(result.patternProperties);
      const usable = patterns.filter(([pattern]) => compiles(pattern));
      result.patternProperties = fields(usable);
      if (usable.length < patterns.length) delete result.additionalProperties;
    }
    result.additionalProperties &&= this.convert(result.additionalProperties);
    result.items &&= this.convert(result.items);
    result.prefixItems &&= result.prefixItems.map(item => this.convert(item));
    result.not &&= this.convert(result.not);
    result.allOf &&= result.allOf.map(part);
    result.anyOf &&= result.anyOf.map(part);
    // Variants often overlap, and a value that fits two of them still fits the generated union.
    if (oneOf) result.allOf = [...(result.allOf ?? []), { anyOf: oneOf.map(part) }];
    return result;
  }

  private convertReference(name: string, unsent: ReadonlySet<string>): Schema {
    const target = this.schemas[name] ?? {};
    const demandsUnsent =
      unsent.size > 0 &&
      this.parts(target).some(part => part.required?.some(field => unsent.has(field))) &&
      !this.inlining.has(name);
    if (!demandsUnsent) {
      this.referenced.add(name);
      return { $ref: name };
    }
    this.inlining.add(name);
    const inlined = this.convert(target, unsent);
    this.inlining.delete(name);
    return inlined;
  }

  private readonly inlining = new Set<string>();

  private writeOnlyFields(schema: Schema): string[] {
    return this.parts(schema)
      .flatMap(part => Object.entries(part.properties ?? {}))
      .filter(([, field]) => this.parts(field).some(part => part.writeOnly))
      .map(([name]) => name);
  }

  /** The schema and all that it is made of through `$ref` and `allOf`. */
  private parts(schema: Schema): Schema[] {
    const parts = new Set([schema]);
    for (const { $ref, allOf } of parts) {
      if ($ref !== undefined) parts.add(this.schemas[$ref] ?? {});
      allOf?.forEach(member => parts.add(member));
    }
    return [...parts];
  }
}

/** Specs hold patterns in other dialects, on which the validator would throw. */
function compiles(pattern: string): boolean {
  try {
    new RegExp(pattern, 'u');
    return true;
  } catch {
    return false;
  }
}
