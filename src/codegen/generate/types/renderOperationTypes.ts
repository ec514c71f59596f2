import type { Operation } from '../../spec/model.js';
import { byText } from '../../spec/records.js';
import { itemsOf } from '../../spec/streams/itemsOf.js';
import { documented } from '../docComment.js';
import { askedFor } from '../endpoint/contentTypes.js';
import { block, indent, union } from '../layout.js';
import { literal, propertyKey } from '../literal.js';
import { constantOf, type RenderOptions } from '../RenderOptions.js';
import { statusKey } from './renderPaths.js';
import type { TypePrinter } from './TypePrinter.js';
import { withDocuments } from './withDocuments.js';

/**
 * The interface `Operations`. With `namesEntries`, each entry is an alias named after its constant,
 * which hovers and errors then show in place of the whole entry.
 */
export function renderOperations(
  operations: Operation[],
  types: TypePrinter,
  options: RenderOptions & { namesEntries?: boolean },
): string {
  const entries = operations.map(operation => renderEntry(operation, types, options));
  // Known only now that every entry is printed. A schema may be called `SKU`, and so may a constant.
  const schemas = new Set(types.identifiers());
  const names = operations.map(({ names: { constant } }) =>
    schemas.has(constant) ? `${constant}$` : constant,
  );
  const values = options.namesEntries ? names : entries;
  const members = operations.map(
    (operation, index) => `${propertyKey(constantOf(operation, options))}: ${values[index]};`,
  );
  return [
    `/** The types of each operation, by its constant. */\nexport interface Operations ${block(members)}`,
    ...(options.namesEntries
      ? names.map((name, index) => `type ${name} = ${entries[index]};`)
      : []),
  ].join('\n\n');
}

/** It has no conditional type, and costs the compiler next to nothing. */
function renderEntry(operation: Operation, types: TypePrinter, options: RenderOptions): string {
  const constant = constantOf(operation, options);
  const statuses = Object.keys(operation.responses).sort(byText);
  const documentedSuccesses = statuses.filter(status => status.startsWith('2'));
  const successes = documentedSuccesses.length ? documentedSuccesses : ['default'];
  const failures = renderFailures(operation, statuses, types).map(each => `| ${each}`);
  return block([
    `constant: ${literal(constant)};`,
    `args: ${renderArgs(operation, types, options)};`,
    ...(operation.stream
      ? ['body: undefined;', `items: ${types.print(itemsOf(operation).schema, 'response')};`]
      : [`body: ${union(successes.flatMap(status => bodyTypes(operation, status, types)))};`]),
    `failure:\n${indent(failures.join('\n'))};`,
    `headers: ${renderHeaders(operation, successes) ?? '$.ResponseHeaders'};`,
    'api: Api;',
  ]);
}

/**
 * A type of `paths`. Editors and errors show a member as it is written, so a short type is repeated
 * and only a long one looked up. A variant is not in `paths`.
 */
const shortOr = ({ variant }: Operation, type: string, lookUp: string): string =>
  variant || (type.length < 200 && !type.includes('\n')) ? type : lookUp;

const steps = (...keys: string[]): string => keys.map(key => `[${literal(key)}]`).join('');

const inPaths = ({ path, method }: Operation, ...keys: string[]): string =>
  `paths${steps(path, method.toLowerCase(), ...keys)}`;

const present = (type: string, isRequired: boolean): string =>
  isRequired ? type : `(${type} & {})`;

/** An optional argument may be given as undefined, even under `exactOptionalPropertyTypes`. */
const argument = (key: string, type: string, isRequired: boolean): string =>
  isRequired
    ? `${propertyKey(key)}: ${type};`
    : `${propertyKey(key)}?: ${union([type, 'undefined'])};`;

function renderArgs(
  operation: Operation,
  types: TypePrinter,
  { clientParams = [] }: RenderOptions,
): string {
  const { parameters, requestBody } = operation;
  const members = parameters.map(parameter => {
    const { name, key, required, schema } = parameter;
    const location = present(
      inPaths(operation, 'parameters', parameter.in),
      parameters.some(each => each.in === parameter.in && each.required),
    );
    const type = shortOr(operation, types.print(schema, 'request'), location + steps(name));
    return documented(
      { ...schema, deprecated: undefined, ...parameter },
      argument(key, type, required && !clientParams.includes(name)),
    );
  });
  const sent = requestBody?.content[0];
  if (sent) {
    const lookUp =
      present(inPaths(operation, 'requestBody'), requestBody.required) +
      steps('content', sent.mediaType);
    const declared = shortOr(operation, types.printBody(sent, 'request'), lookUp);
    const type = withDocuments(declared, sent, types.model.schemas);
    members.push(documented(requestBody, argument('requestBody', type, requestBody.required)));
  }
  return members.length ? block(members) : '$.NoArgs';
}

function bodyTypes(operation: Operation, status: string, types: TypePrinter): string[] {
  if (operation.method === 'HEAD' || ['204', '205', '304'].includes(status)) return ['undefined'];
  const content = askedFor(operation.responses[status]?.content ?? []);
  if (!content.length) return ['unknown'];
  const response = `${inPaths(operation, 'responses')}[${statusKey(status)}]`;
  return content.map(each =>
    shortOr(
      operation,
      types.printBody(each, 'response'),
      response + steps('content', each.mediaType),
    ),
  );
}

/** The headers of any of these responses. One is certain only if each of them requires it. */
function renderHeaders({ responses }: Operation, statuses: string[]): string | undefined {
  const lists = statuses.map(status => responses[status]?.headers);
  const names = [...new Set(lists.flatMap(list => Object.keys(list ?? {})))].sort(byText);
  const members = names.map(name => {
    const isCertain = lists.every(list => list?.[name]?.required);
    const description = lists.find(list => list?.[name])?.[name]?.description;
    return documented({ description }, `${propertyKey(name)}${isCertain ? '' : '?'}: string;`);
  });
  return members.length ? `$.ResponseHeaders & ${block(members)}` : undefined;
}

function renderFailures(operation: Operation, statuses: string[], types: TypePrinter): string[] {
  const codes = statuses.filter(status => /^[345]\d\d$/.test(status));
  const ranges = statuses.filter(status => /^[345]XX$/.test(status));
  const failure = (name: string, status: string, first: string[], range?: string): string => {
    const body = union(bodyTypes(operation, status, types));
    const headers = renderHeaders(operation, [status]);
    const rest = headers ? [range, headers] : range === '$.ErrorStatus' ? [] : [range];
    return `$.${name}<${[union(first), body, ...rest].filter(Boolean).join(', ')}>`;
  };
  const documentedStatuses = [...codes, ...ranges.map(range => `$.Status${range}`)];
  return [
    ...codes.map(code => failure('HttpFailure', code, [code])),
    ...ranges.map(range =>
      failure(
        'OtherHttpFailure',
        range,
        codes.filter(code => code[0] === range[0]),
        `$.Status${range}`,
      ),
    ),
    ...(ranges.length < 3
      ? [failure('OtherHttpFailure', 'default', documentedStatuses, '$.ErrorStatus')]
      : []),
    '$.CallFailure',
  ];
}
