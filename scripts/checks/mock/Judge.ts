// Ajv, on a spec's own schemas and not on our model of them. Only what OpenAPI means otherwise than
// JSON Schema is translated: `nullable`, exclusive bounds as flags, and required `writeOnly` fields.
import { createRequire } from 'node:module';
import { onDemand } from '../../onDemand.js';

const load = createRequire(`${onDemand('mock-judge', ['ajv@8.17.1', 'ajv-formats@3.0.1'])}/`);
const [Ajv, addFormats] = [load('ajv/dist/2020'), load('ajv-formats')];

// eslint-disable-next-line @typescript-eslint/no-explicit-any -- a spec as it was written
export type Raw = any;

const ONE = 'items additionalProperties not if then else contains propertyNames'.split(' ');
const LISTS = ['allOf', 'anyOf', 'oneOf', 'prefixItems'];
const MAPS = ['properties', 'patternProperties', 'dependentSchemas'];

/** A pattern of another dialect is tried without the `u` flag, and else cannot be judged. */
function regExp(pattern: string): RegExp {
  for (const flags of /\\[AzZ]|\\p{(Is|[A-Z][a-z]{2,})/.test(pattern) ? [] : ['u', '']) {
    try {
      if (flags || !pattern.includes('\\p{')) return new RegExp(pattern, flags);
    } catch {
      continue;
    }
  }
  return /(?:)/;
}

export class Judge {
  private readonly ids = new Map<string, string>();
  private readonly ajv = addFormats(
    new Ajv({
      ...{ strict: false, logger: false, validateSchema: false, inlineRefs: false, meta: false },
      code: { optimize: false, regExp },
    }),
  );

  constructor(private readonly document: Raw) {}

  follow(value: Raw): Raw {
    for (let hops = 0; typeof value?.$ref === 'string' && hops < 20; hops++)
      value = this.at(value.$ref);
    return value;
  }

  /** The kind of the first fault, if there is one. It throws where Ajv cannot compile the schema. */
  faultOf(schema: Raw, body: unknown): { kind: string; detail: string } | undefined {
    const validate = this.ajv.compile(this.translate(schema));
    if (validate(body)) return undefined;
    const errors: Raw[] = validate.errors;
    const overlap = errors.find(error => error.params.passingSchemas);
    const { keyword, instancePath, message, params } = overlap ?? errors[0];
    const kind = overlap ? 'oneOf: fits several' : `${keyword} ${params.format ?? ''}`.trim();
    return { kind, detail: `${instancePath} ${message}` };
  }

  private at(pointer: string): Raw {
    return pointer
      .split('/')
      .slice(1)
      .map(step => decodeURIComponent(step).replaceAll('~1', '/').replaceAll('~0', '~'))
      .reduce((value, step) => value?.[step], this.document);
  }

  private translate(schema: Raw): Raw {
    if (typeof schema !== 'object' || !schema) return schema ?? true;
    const { $ref, nullable, id, $id, $schema, discriminator, example, examples, ...own } = schema;
    const isOld = this.document.openapi?.startsWith('3.0');
    const result = typeof $ref === 'string' && isOld ? {} : own;
    for (const key of Object.keys(result)) {
      const each = (member: Raw): Raw => this.translate(member);
      if (key.startsWith('x-')) delete result[key];
      else if (ONE.includes(key)) result[key] = each(result[key]);
      else if (LISTS.includes(key)) result[key] = result[key].map(each);
      else if (MAPS.includes(key))
        result[key] = Object.fromEntries(
          Object.entries(result[key]).map(([name, member]) => [name, each(member)]),
        );
    }
    for (const [flag, bound] of [
      ['exclusiveMinimum', 'minimum'],
      ['exclusiveMaximum', 'maximum'],
    ] as const) {
      if (typeof result[flag] === 'boolean')
        result[flag] = result[flag] ? result[bound] : undefined;
    }
    if (Array.isArray(result.required))
      result.required = result.required.filter(
        (name: string) => !this.follow(schema.properties?.[name])?.writeOnly,
      );
    if (typeof $ref === 'string') result.$ref = this.idOf($ref);
    return nullable === true ? { anyOf: [result, { type: 'null' }] } : result;
  }

  private idOf(pointer: string): string {
    if (!this.ids.has(pointer)) {
      const id = `schema${this.ids.size}`;
      this.ids.set(pointer, id);
      this.ajv.addSchema({ allOf: [this.translate(this.at(pointer))] }, id);
    }
    return this.ids.get(pointer)!;
  }
}
