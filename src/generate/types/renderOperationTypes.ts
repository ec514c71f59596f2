import type { Operation } from '../../spec/model.js';
import { byText } from '../../spec/records.js';
import { documented } from '../docComment.js';
import { block, indent, union } from '../layout.js';
import { literal, propertyKey } from '../literal.js';
import { constantOf, type RenderOptions } from '../RenderOptions.js';
import { statusKey } from './renderPaths.js';

/** One member of `Operations`. Its types are plain look-ups, which cost the compiler next to nothing. */
export function renderOperationTypes(operation: Operation, options: RenderOptions): string {
  const constant = constantOf(operation, options);
  const statuses = Object.keys(operation.responses).sort(byText);
  const documentedSuccesses = statuses.filter(status => status.startsWith('2'));
  const successes = documentedSuccesses.length ? documentedSuccesses : ['default'];
  return `${propertyKey(constant)}: ${block([
    `constant: ${literal(constant)};`,
    `args: ${renderArgs(operation, options)};`,
    `body: ${union(successes.map(status => renderBody(operation, status)))};`,
    `failure:\n${indent(
      renderFailures(operation, statuses)
        .map(each => `| ${each}`)
        .join('\n'),
    )};`,
    `headers: ${renderHeaders(operation, successes) ?? '$.ResponseHeaders'};`,
    'api: Api;',
  ])};`;
}

const lookUp = ({ path, method }: Operation, ...keys: string[]): string =>
  `paths${[path, method.toLowerCase(), ...keys].map(key => `[${literal(key)}]`).join('')}`;

const present = (type: string, isRequired: boolean): string =>
  isRequired ? type : `(${type} & {})`;

function renderArgs(operation: Operation, { clientParams = [] }: RenderOptions): string {
  const { parameters, requestBody } = operation;
  const members = parameters.map(parameter => {
    const { name, key, required, schema } = parameter;
    const location = present(
      lookUp(operation, 'parameters', parameter.in),
      parameters.some(each => each.in === parameter.in && each.required),
    );
    return documented(
      { description: schema.description, default: schema.default, ...parameter },
      `${propertyKey(key)}${required && !clientParams.includes(name) ? '' : '?'}: ${location}[${literal(name)}];`,
    );
  });
  if (requestBody?.content[0]) {
    const { required, content } = requestBody;
    const type = `${present(lookUp(operation, 'requestBody'), required)}["content"][${literal(content[0]?.mediaType)}]`;
    members.push(documented(requestBody, `requestBody${required ? '' : '?'}: ${type};`));
  }
  return members.length ? block(members) : '$.NoArgs';
}

function renderBody(operation: Operation, status: string): string {
  if (operation.method === 'HEAD' || ['204', '205', '304'].includes(status)) return 'undefined';
  const [preferred, ...others] = operation.responses[status]?.content ?? [];
  if (!preferred) return 'unknown';
  // A request asks for one JSON type, or else for all the types of the preferred format.
  const { format } = preferred;
  const content = [
    preferred,
    ...others.filter(each => format !== 'json' && each.format === format),
  ];
  const response = `${lookUp(operation, 'responses')}[${statusKey(status)}]`;
  return `${response}["content"][${union(content.map(each => literal(each.mediaType)))}]`;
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

function renderFailures(operation: Operation, statuses: string[]): string[] {
  const codes = statuses.filter(status => /^[345]\d\d$/.test(status));
  const ranges = statuses.filter(status => /^[345]XX$/.test(status));
  const failure = (name: string, status: string, first: string[], range?: string): string => {
    const headers = renderHeaders(operation, [status]);
    const rest = headers ? [range, headers] : range === '$.ErrorStatus' ? [] : [range];
    return `$.${name}<${[union(first), renderBody(operation, status), ...rest].filter(Boolean).join(', ')}>`;
  };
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
      ? [
          failure(
            'OtherHttpFailure',
            'default',
            [...codes, ...ranges.map(range => `$.Status${range}`)],
            '$.ErrorStatus',
          ),
        ]
      : []),
    '$.CallFailure',
  ];
}
