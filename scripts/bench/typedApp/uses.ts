import type { Model, Operation, Schema } from '../../../src/codegen/spec/model.js';

/** How an app calls one operation, and what it reads from the answer. */
export interface Use {
  operation: Operation;
  /** The required parameters. */
  parameters: { name: string; in: string; value: unknown }[];
  requestBody?: unknown;
  /** A way from the body to a string: `.name`, or `[0]?.name`. */
  access: string;
}

/**
 * The operations that every stack can call with plain literals and whose answer has a string to
 * read, in the model's order. The choice does not look at what any of them costs.
 */
export function findUses({ operations, schemas }: Model): Use[] {
  const resolve = (schema: Schema): Schema =>
    schema.$ref ? resolve(schemas[schema.$ref]!) : schema;
  const isOnly = (schema: Schema, type: string) =>
    schema.type?.join() === type && !schema.allOf && !schema.anyOf && !schema.oneOf;

  function sample(given: Schema): unknown {
    const schema = resolve(given);
    if (schema.enum) return schema.enum[0];
    if (isOnly(schema, 'string')) return 'text';
    if (isOnly(schema, 'integer') || isOnly(schema, 'number')) return 1;
    if (isOnly(schema, 'boolean')) return true;
    if (isOnly(schema, 'array')) return [];
    if (!isOnly(schema, 'object') || !schema.properties) return undefined;
    const { properties, required = [] } = schema;
    // openapi-typescript makes a property with a default required.
    const entries = Object.entries(properties)
      .filter(([name, property]) => required.includes(name) || 'default' in resolve(property))
      .map(([name, property]) => [name, sample(property)]);
    return entries.some(([, value]) => value === undefined)
      ? undefined
      : Object.fromEntries(entries);
  }

  function accessString(given: Schema): string | undefined {
    const schema = resolve(given);
    if (isOnly(schema, 'array') && schema.items) {
      const inItem = accessString(schema.items);
      return inItem?.startsWith('.') ? `[0]?${inItem}` : undefined;
    }
    if (!isOnly(schema, 'object')) return undefined;
    const name = schema.required?.find(name =>
      isOnly(resolve(schema.properties?.[name] ?? {}), 'string'),
    );
    return name && /^\w+$/.test(name) ? `.${name}` : undefined;
  }

  return operations.flatMap(operation => {
    const [success, ...others] = Object.keys(operation.responses).filter(code => code[0] === '2');
    const [answer, ...otherFormats] = operation.responses[success ?? '']?.content ?? [];
    if (answer?.format !== 'json' || others.length || otherFormats.length) return [];
    const access = accessString(answer.schema);
    const parameters = operation.parameters
      .filter(({ required }) => required)
      .map(({ name, in: place, schema }) => ({ name, in: place, value: sample(schema) }));
    if (!access || parameters.some(({ name, value }) => value === undefined || /\W/.test(name))) {
      return [];
    }
    const sent = operation.requestBody?.content[0];
    if (!sent) return [{ operation, parameters, access }];
    // RTK Query names the argument after a named schema, and otherwise `body`.
    const requestBody =
      sent.format === 'json' && !sent.schema.$ref ? sample(sent.schema) : undefined;
    return requestBody ? [{ operation, parameters, requestBody, access }] : [];
  });
}

/** So many items, at even steps through the list. */
export function spread<Item>(items: Item[], count: number): Item[] {
  if (items.length < count) throw new Error(`Wanted ${count} operations, found ${items.length}.`);
  return Array.from({ length: count }, (_, i) => items[Math.floor((i * items.length) / count)]!);
}

/** 200 uses, and every tenth of those. */
export function fewAndMany(model: Model): { few: Use[]; many: Use[] } {
  const many = spread(findUses(model), 200);
  return { few: spread(many, 20), many };
}
