import type { Content, Model, Operation, Parameter, Response } from '../../spec/model.js';
import { byText } from '../../spec/records.js';
import { block, groupBy } from '../layout.js';
import { literal, propertyKey } from '../literal.js';
import type { TypePrinter } from './TypePrinter.js';

/** `paths`, in the layout that openapi-typescript gives it and tools built on that expect. */
export function renderPaths({ operations }: Model, types: TypePrinter): string {
  const byPath = groupBy(
    operations.filter(({ variant }) => !variant),
    ({ path }) => path,
  ).sort(([a], [b]) => byText(a, b));
  const items = byPath.map(([path, methods]) => {
    const members = methods
      .sort((a, b) => byText(a.method, b.method))
      .map(each => `${propertyKey(each.method.toLowerCase())}: ${renderOperation(each, types)};`);
    return `${literal(path)}: ${block(members)};`;
  });
  return `/** Each operation's parameters, body and responses, by path and method. */\nexport interface paths ${block(items)}`;
}

/** A status as a key: a number where it is one. */
export const statusKey = (status: string): string =>
  /^\d+$/.test(status) ? status : literal(status);

function renderOperation(
  { parameters, requestBody, responses }: Operation,
  types: TypePrinter,
): string {
  const locations = (['query', 'header', 'path', 'cookie'] as const).map(location =>
    renderLocation(
      location,
      parameters.filter(each => each.in === location),
      types,
    ),
  );
  const sent = requestBody?.content[0];

  return block([
    `parameters: ${block(locations)};`,
    sent
      ? `requestBody${requestBody.required ? '' : '?'}: ${block([renderContent([sent], 'request', types)])};`
      : 'requestBody?: never;',
    `responses: ${block(
      Object.entries(responses)
        .sort(([a], [b]) => byText(a, b))
        .map(([status, response]) => `${statusKey(status)}: ${renderResponse(response, types)};`),
    )};`,
  ]);
}

function renderLocation(location: string, parameters: Parameter[], types: TypePrinter): string {
  if (!parameters.length) return `${location}?: never;`;
  const members = parameters.map(
    ({ name, required, schema }) =>
      `${propertyKey(name)}${required ? '' : '?'}: ${types.print(schema, 'request')};`,
  );
  return `${location}${parameters.some(each => each.required) ? '' : '?'}: ${block(members)};`;
}

function renderResponse({ content, headers }: Response, types: TypePrinter): string {
  const members = Object.entries(headers).map(
    ([name, { required }]) => `${propertyKey(name)}${required ? '' : '?'}: string;`,
  );
  return block([
    `headers: ${block(members)};`,
    content.length ? renderContent(content, 'response', types) : 'content?: never;',
  ]);
}

function renderContent(
  content: Content[],
  direction: 'request' | 'response',
  types: TypePrinter,
): string {
  const members = groupBy(content, each => each.mediaType).map(
    ([mediaType, [first]]) =>
      `${literal(mediaType)}: ${types.printBody(first as Content, direction)};`,
  );
  return `content: ${block(members)};`;
}
