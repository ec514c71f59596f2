import { defaultKind } from '../../runtime/http/defaultKind.js';
import type { Format } from '../../runtime/http/endpoint.js';
import type { Content, Model, Operation, Parameter, RequestBody } from '../spec/model.js';
import { literal } from './literal.js';
import { constantOf, type RenderOptions } from './RenderOptions.js';

const JSON_TYPE = 'application/json';

/** An `Endpoint` as an expression, which mentions `$` and `$api`. */
export function renderEndpoint(
  operation: Operation,
  model: Model,
  options: RenderOptions = {},
): string {
  const { method, path, kind, parameters, requestBody, responses } = operation;
  const url = path.replace(/#.*/s, '').replace(/^(?!\/)/, '/');
  const security = alternatives(operation, model);
  const servers = ownServers(operation, model);
  const accept = acceptHeader(operation);
  const headers = Object.values(responses).flatMap(response => Object.keys(response.headers));
  const formats = responseFormats(operation);
  const parts = [
    servers && part('ownServer', servers),
    security.length > 0 && part('credentials', security),
    ...parameters.filter(parameter => !isPlain(parameter)).map(parameterPart),
    requestBody && bodyPart(requestBody),
  ].filter(Boolean);

  const data = {
    constant: constantOf(operation, options),
    method,
    path,
    kind: kind === defaultKind(method) ? undefined : kind,
    url: url === path ? undefined : url,
    query: unlessEmpty(
      parameters.filter(one => one.in === 'query' && isPlain(one)).map(one => one.name),
    ),
    secured: security.length > 0 || undefined,
    accept: accept === JSON_TYPE ? undefined : accept,
    formats: Object.keys(formats).length ? formats : undefined,
    html: allowsPages(operation) || undefined,
    // `Headers.get` throws for any other name.
    headers: unlessEmpty([...new Set(headers)].filter(name => /^[\w!#$%&'*+.^`|~-]+$/.test(name))),
  };
  const members = Object.entries(data)
    .filter(([, value]) => value !== undefined)
    .map(([key, value]) => `${key}: ${literal(value)}`);
  if (Object.values(formats).includes('text')) members.push('decode: $.decodeText');
  if (parts.length) members.push(`parts: [${parts.join(', ')}]`);
  return `{ api: $api, ${members.join(', ')} }`;
}

const unlessEmpty = <Item>(items: Item[]): Item[] | undefined => (items.length ? items : undefined);

/** A `Part`: the name of a function that `openapi-gambit/generated` exports, and its settings. */
const part = (write: string, settings?: unknown): string =>
  settings === undefined || literal(settings) === '{}'
    ? `[$.${write}]`
    : `[$.${write}, ${literal(settings)}]`;

function alternatives({ security }: Operation, { securitySchemes }: Model): string[][] {
  // A client certificate is the platform's to send.
  const isOurs = (name: string): boolean =>
    Object.hasOwn(securitySchemes, name) && securitySchemes[name]?.type !== 'mutualTLS';
  return security.map(one => Object.keys(one).filter(isOurs)).filter(names => names.length > 0);
}

function ownServers({ servers: [own] = [] }: Operation, { servers }: Model): string[] | undefined {
  return own === undefined || own === servers[0] ? undefined : [own, ...servers];
}

/** What sets a parameter apart from the defaults of its location. */
function settingsOf(parameter: Parameter): Record<string, unknown> {
  const { name, key, style, explode, allowReserved, mediaType } = parameter;
  const own = { key: key === name ? undefined : key };
  if (mediaType) return { ...own, json: /[/+]json\b/i.test(mediaType) || undefined };
  const usualStyle = parameter.in === 'path' || parameter.in === 'header' ? 'simple' : 'form';
  return {
    ...own,
    style: style === usualStyle ? undefined : style,
    explode: explode === (style === 'form' || style === 'cookie') ? undefined : explode,
    allowReserved: allowReserved || undefined,
  };
}

/** Whether the endpoint's `path` or `query` covers it. */
const isPlain = (parameter: Parameter): boolean =>
  (parameter.in === 'path' || parameter.in === 'query') &&
  Object.values(settingsOf(parameter)).every(value => value === undefined);

const parameterPart = (parameter: Parameter): string =>
  part(`${parameter.in}Parameter`, { name: parameter.name, ...settingsOf(parameter) });

/** A media type that a header can hold. */
const sendable = ({ mediaType }: Content): string => mediaType.replace(/[^ -~]/g, '');

/** The media types that are offered in the preferred one's format. */
const likePreferred = (content: Content[]): string[] =>
  content.filter(({ format }) => format === content[0]?.format).map(sendable);

function bodyPart({ content }: RequestBody): string {
  const preferred = content[0] as Content;
  const { format, encoding } = preferred;
  const type = sendable(preferred);
  const unless = (usual: string): string | undefined =>
    type === usual || type.includes('*') ? undefined : type;
  if (format === 'json') return part('jsonBody', unless(JSON_TYPE));
  if (format === 'text' || format === 'binary') {
    return part('rawBody', likePreferred(content).join(', '));
  }
  const usual = format === 'form' ? 'application/x-www-form-urlencoded' : 'multipart/form-data';
  return part(`${format}Body`, {
    mediaType: unless(usual)?.replace(/;\s*boundary=[^;]*/i, ''),
    encoding: Object.keys(encoding ?? {}).length ? encoding : undefined,
  });
}

const isSuccess = (status: string, { responses }: Operation): boolean =>
  status.startsWith('2') ||
  (status === 'default' && !Object.keys(responses).some(other => other.startsWith('2')));

/** What is typed for a success, and then what an error may come in. */
function acceptHeader(operation: Operation): string {
  const typesOf = (success: boolean): string[] =>
    Object.entries(operation.responses)
      .filter(([status]) => isSuccess(status, operation) === success)
      .flatMap(([, { content }]) =>
        likePreferred(content).slice(0, content[0]?.format === 'json' ? 1 : undefined),
      )
      .map(type => (type === 'application/*+json' ? JSON_TYPE : type));
  const wanted = new Set(typesOf(true));
  const forErrors = [...new Set(typesOf(false))].filter(type => !wanted.has(type));
  if (wanted.size) return [...wanted, ...forErrors.map(type => `${type};q=0.9`)].join(', ');
  return forErrors.length ? `${forErrors.join(', ')}, */*;q=0.9` : '*/*';
}

function responseFormats(operation: Operation): Record<string, Format> {
  const formats: Record<string, Format> = {};
  for (const [status, { content }] of Object.entries(operation.responses)) {
    const format = (content[0]?.format ?? 'any') as Format;
    formats[status] = format;
    if (status === 'default' && isSuccess(status, operation)) formats['2XX'] = format;
  }
  // `'any'` is needed only where a wider entry would apply in its place.
  const wider = (status: string): Format | undefined =>
    (/^\d+$/.test(status) ? formats[`${status[0]}XX`] : undefined) ??
    (/^[45]/.test(status) ? formats.default : undefined);
  return Object.fromEntries(
    Object.entries(formats).filter(([status, format]) => format !== (wider(status) ?? 'any')),
  );
}

const allowsPages = ({ responses }: Operation): boolean =>
  Object.values(responses).some(
    ({ content }) =>
      content[0]?.format !== 'json' &&
      content.some(({ mediaType }) => /html|^(text|\*)\/\*|octet-stream/i.test(mediaType)),
  );
