import { toDigits } from '../../http/int64/int64Args.js';
import { jsonText } from '../../http/jsonText.js';
import { labelText } from '../../http/parts/mediaTypes.js';
import { isBytes } from '../../http/parts/rawBody.js';
import type { Schemas } from '../data/Schemas.js';
import type { Content, Route } from '../definition.js';
import { replyFor, type Answer } from './Answer.js';
import { bytesOf } from './files.js';
import { streamText } from './streams.js';

const USUAL_TYPES: Record<string, string> = {
  json: 'application/json',
  text: 'text/plain',
  binary: 'application/octet-stream',
};

export const hasNoBody = (route: Route | undefined, status: number): boolean =>
  route?.method === 'HEAD' || status === 204 || status === 205 || status === 304;

/** An answer cannot be labelled with a range such as `image/*`. */
const concrete = ({ mediaType, format }: Omit<Content, 'schema'>): string =>
  mediaType.startsWith('image/*')
    ? 'image/png'
    : mediaType.includes('*')
      ? USUAL_TYPES[format]!
      : mediaType;

export async function writeResponse(
  { status, body, headers: given }: Answer,
  route: Route | undefined,
  schemas: Schemas,
): Promise<Response> {
  const headers = new Headers(given);
  if (body === undefined || hasNoBody(route, status))
    return new Response(null, { status, headers });

  const content = route && replyFor(route, status)?.content;
  const send = (sent: BodyInit, type: string): Response => {
    if (!headers.has('content-type')) headers.set('content-type', type);
    return new Response(sent, { status, headers });
  };
  if (isBytes(body)) {
    const type = (body as Blob).type || concrete(content ?? { mediaType: '*', format: 'binary' });
    return send('size' in body ? new Uint8Array(await bytesOf(body)) : body, type);
  }
  if (content && content.format !== 'json' && typeof body === 'string')
    return send(body, labelText(concrete(content), body));
  const int64 = content && schemas.shapeOf(content.schema).note('int64');
  const value = int64 === undefined ? body : toDigits(body, schemas.int64, int64, 'body');
  if (route?.stream && status < 300)
    return send(streamText(value, route.stream), route.stream.mediaType);
  return send(jsonText(value), content?.format === 'json' ? concrete(content) : 'application/json');
}
