import type { Schemas } from '../data/Schemas.js';
import type { Parameter, Route } from '../definition.js';
import type { Fields } from '../fieldPaths.js';
import { asItIs, decodePath, decodeQuery, pairsOf } from './pairs.js';
import { contentFor, readRequestBody } from './readRequestBody.js';
import { isFieldOf, readInline, readNamed, type Named } from './readStyle.js';
import type { Match } from './Router.js';
import { JsonText, typeValue } from './typeValue.js';

/** A request with its body read. A server's headers are not held to a browser's rules. */
export interface Received {
  method: string;
  url: URL;
  headers: Headers;
  bytes: Uint8Array<ArrayBuffer>;
}

export interface Reading {
  route: Route;
  /** As the action takes them. */
  args: Fields;
  /** How the request breaks the spec. */
  faults: { path: string; message: string }[];
}

const MISSING = 'Is required, but missing.';

export function readArguments(
  { route, texts }: Match,
  request: Received,
  schemas: Schemas,
  queryKeys: string[],
): Reading {
  const args = new Map<string, unknown>();
  const faults: Reading['faults'] = [];
  const sources = {
    query: pairsOf(request.url.search.slice(1), '&', decodeQuery).filter(
      ([name]) => !queryKeys.includes(name) || route.parameters.some(one => one.name === name),
    ),
    cookie: pairsOf(request.headers.get('cookie') ?? '', /;\s*/, decodePath),
  };

  const read = (parameter: Parameter): unknown => {
    const { name, in: location, content, schema } = parameter;
    const shape = schemas.shapeOf(schema);
    const isRaw = location === 'header' || parameter.style === 'cookie';
    const isForm = location === 'query' && !parameter.allowReserved;
    const decode = isRaw ? asItIs : isForm ? decodeQuery : decodePath;
    const whole = (text: string): unknown =>
      typeValue(content === 'json' ? new JsonText(decode(text)) : decode(text), shape);

    if (location === 'path' || location === 'header') {
      const text = location === 'path' ? texts.get(name) : headerOf(request, name);
      if (text === undefined) return undefined;
      return content ? whole(text) : readInline(text, name, parameter, shape, decode);
    }
    const pairs = sources[location];
    if (content) return pairs.flatMap(([key, text]) => (key === name ? [whole(text)] : []))[0];
    const others = route.parameters.filter(one => one !== parameter && one.in === location);
    const isTaken: Named['isTaken'] = key =>
      others.some(
        other =>
          other.name === key ||
          (isFieldOf(other.name, key) && !isFieldOf(other.name, name)) ||
          (other.style !== 'deepObject' && schemas.shapeOf(other.schema).fieldNames.includes(key)),
      );
    return readNamed({ pairs, decode, isTaken }, name, parameter, shape);
  };

  for (const parameter of route.parameters) {
    const { key, required, schema } = parameter;
    const value = read(parameter);
    if (value !== undefined) {
      args.set(key, value);
      faults.push(...schemas.check(value, schema, key));
    } else if (required && canBeSent(parameter)) faults.push({ path: key, message: MISSING });
  }
  const body = readBody(route, request, schemas);
  if (body.value !== undefined) args.set('requestBody', body.value);
  return { route, args: Object.fromEntries(args), faults: [...faults, ...body.faults] };
}

/** `Headers.get` throws for a name that no header can have. */
const headerOf = ({ headers }: Received, name: string): string | undefined =>
  [...headers].find(([key]) => key === name.toLowerCase())?.[1];

/** A browser drops `Cookie` and some other headers, so a mock that runs in one cannot ask for them. */
function canBeSent({ name, in: location }: Parameter): boolean {
  if (location !== 'cookie' && location !== 'header') return true;
  const header = location === 'cookie' ? 'cookie' : name.replace(/[^\w-]/g, '-');
  return new Request('http://localhost', { headers: [[header, '1']] }).headers.has(header);
}

function readBody(
  { body }: Route,
  { headers, bytes }: Received,
  schemas: Schemas,
): { value?: unknown; faults: Reading['faults'] } {
  const refuse = (message: string) => ({ faults: [{ path: 'requestBody', message }] });
  if (!body) return { faults: [] };
  const type = headers.get('content-type') ?? '';
  const content = contentFor(body.content, type);
  const mayBeEmpty = type !== '' && /form|text|binary/.test(content?.format ?? '');
  if (!bytes.length && !mayBeEmpty) return body.required ? refuse(MISSING) : { faults: [] };
  if (!content) {
    const offered = body.content.map(({ mediaType }) => mediaType).join(' or ');
    return refuse(`Its Content-Type is ${type || 'missing'}, and should be ${offered}.`);
  }
  let value: unknown;
  try {
    value = readRequestBody(bytes, type, content, schemas.shapeOf(content.schema));
  } catch (error) {
    return refuse(`Is not ${content.mediaType}: ${(error as Error).message}.`);
  }
  return { value, faults: schemas.check(value, content.schema, 'requestBody') };
}
