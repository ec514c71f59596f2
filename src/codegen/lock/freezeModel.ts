import type { Content, Model, Operation, RequestBody, Schema } from '../spec/model.js';
import { byText } from '../spec/records.js';
import { withoutProse } from '../spec/schema.js';
import { mapSubschemas } from '../spec/schemas/subschemas.js';
import { sortedJson } from '../spec/sortedJson.js';

/**
 * The model without its prose and without what its operations do not use, in an order of its own.
 * So a spec that was only reworded or reordered gives the same lock.
 */
export function freezeModel(model: Model): Model {
  const used = new Set<string>();
  const freeze = (schema: Schema): Schema => {
    if (schema.$ref !== undefined) used.add(schema.$ref);
    const frozen = withoutProse(mapSubschemas(schema, freeze));
    for (const key of ['type', 'enum', 'required', 'allOf', 'anyOf', 'oneOf'] as const) {
      if (frozen[key]) Object.assign(frozen, { [key]: sorted<unknown>(frozen[key]) });
    }
    frozen.properties &&= record(Object.entries(frozen.properties));
    frozen.patternProperties &&= record(Object.entries(frozen.patternProperties));
    return frozen;
  };

  const operations = model.operations.map(operation => freezeOperation(operation, freeze));
  const schemas: [string, Schema][] = [];
  // The set grows as its members are frozen.
  for (const name of used) schemas.push([name, freeze(model.schemas[name] ?? {})]);
  const schemes = new Set(operations.flatMap(({ security }) => security.flatMap(Object.keys)));

  return {
    title: '',
    version: '',
    servers: model.servers,
    securitySchemes: record(
      Object.entries(model.securitySchemes).filter(([name]) => schemes.has(name)),
    ),
    operations,
    schemas: record(schemas),
  };
}

function freezeOperation(operation: Operation, freeze: (schema: Schema) => Schema): Operation {
  const { summary, description, ...kept } = operation;
  const freezePart = <Part extends { description?: string; examples?: unknown; schema: Schema }>(
    part: Part,
  ): Part => {
    const copy = { ...part, schema: freeze(part.schema) };
    delete copy.description;
    delete copy.examples;
    return copy;
  };
  // The first is the one that is typed, so it keeps its place.
  const content = ([first, ...others]: Content[]): Content[] =>
    first
      ? [first, ...others.sort((a, b) => byText(a.mediaType, b.mediaType))].map(freezePart)
      : [];
  const body = (given?: RequestBody): RequestBody | undefined =>
    given && { required: given.required, content: content(given.content) };

  return {
    ...kept,
    tags: [],
    parameters: operation.parameters.map(freezePart).sort((a, b) => byText(a.key, b.key)),
    requestBody: body(operation.requestBody),
    unsendableBody: body(operation.unsendableBody),
    responses: record(
      Object.entries(operation.responses).map(([status, response]) => [
        status,
        {
          content: content(response.content),
          headers: record(
            Object.entries(response.headers).map(([name, header]) => [name, freezePart(header)]),
          ),
        },
      ]),
    ),
    security: sorted(
      operation.security.map(needs =>
        record(Object.entries(needs).map(([name, scopes]) => [name, sorted(scopes)])),
      ),
    ),
  };
}

const sorted = <Item>(items: Item[]): Item[] =>
  items
    .map(item => [sortedJson(item), item] as const)
    .sort(([a], [b]) => byText(a, b))
    .map(([, item]) => item);

const record = <Value>(entries: [string, Value][]): Record<string, Value> =>
  Object.setPrototypeOf(Object.fromEntries(entries.sort(([a], [b]) => byText(a, b))), null);
