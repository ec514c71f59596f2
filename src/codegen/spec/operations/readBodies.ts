import type { Cursor } from '../Cursor.js';
import type { Operation, Response } from '../model.js';
import { quote } from '../quote.js';
import { defined, isObject, record } from '../records.js';
import { readContent } from './readContent.js';
import type { Reading } from './Reading.js';
import { successesOf } from './statuses.js';

export function readRequestBody(
  reading: Reading,
  operation: Cursor,
  method: string,
  contentType?: string,
): Pick<Operation, 'requestBody' | 'unsendableBody'> {
  const { spec } = reading;
  const at = spec.follow(operation.at('requestBody'));
  if (at.value === undefined || at.value === null) return {};
  const isSendable = method !== 'GET' && method !== 'HEAD';
  const content = readContent(reading, at.at('content'), 'request', contentType);
  const schemaOf = (media: Cursor): Cursor => spec.follow(spec.follow(media).at('schema'));
  if (!isSendable && !at.at('content').members().map(schemaOf).every(isEmpty)) {
    spec.warn(at, `fetch cannot send a body with ${method}, so it is left out.`);
  }
  if (!content.length) {
    if (isSendable) spec.warn(at, 'This body has no media type, so it is any value, sent as JSON.');
    content.push({ mediaType: 'application/json', format: 'json', schema: {} });
  }
  const body = defined({
    required: !!at.flag('required'),
    content,
    description: at.prose('description'),
  });
  return isSendable ? { requestBody: body } : { unsendableBody: body };
}

/** An object that says it has no fields, as Stripe gives to each GET. Nothing is lost without it. */
function isEmpty(schema: Cursor): boolean {
  const [properties, others] = [schema.at('properties'), schema.get('additionalProperties')];
  const hasMore = ['allOf', 'anyOf', 'oneOf', 'patternProperties'].some(key => schema.get(key));
  const isClosed = others === false || (others === undefined && isObject(properties.value));
  return isClosed && !hasMore && !properties.members().length;
}

export function readResponses(
  reading: Reading,
  operation: Cursor,
  accept?: string,
): Record<string, Response> {
  const { spec } = reading;
  const responses = record<Response>();
  const entries = spec.follow(operation.at('responses')).entries();
  const successes = successesOf(entries.map(([key]) => key));
  for (const [key, reference] of entries) {
    if (key.startsWith('x-')) continue;
    const status = key.toLowerCase() === 'default' ? 'default' : key.trim().toUpperCase();
    if (!/^(default|[1-5](\d\d|XX))$/.test(status)) {
      spec.warn(reference, `${quote(key)} is not an HTTP status, so this response is skipped.`);
      continue;
    }
    const at = spec.follow(reference);
    if (!isObject(at.value))
      spec.warn(at, 'A response should be an object, so its body is unknown.');
    responses[status] = defined({
      content: readContent(
        reading,
        at.at('content'),
        'response',
        successes.includes(key) ? accept : undefined,
      ),
      headers: readHeaders(reading, at.at('headers')),
      description: at.prose('description'),
    });
  }
  return responses;
}

function readHeaders({ spec, schemas }: Reading, headers: Cursor): Response['headers'] {
  return record(
    spec
      .follow(headers)
      .entries()
      // OpenAPI has Content-Type ignored here, and no other name can arrive.
      .filter(([name]) => /^[\w!#$%&'*+.^`|~-]+$/.test(name) && !/^content-type$/i.test(name))
      .map(([name, reference]) => {
        const at = spec.follow(reference);
        const [media = at] = at.at('content').members();
        const schema = schemas.read(media.at('schema'));
        const description = at.prose('description');
        return [
          name.toLowerCase(),
          defined({ required: !!at.flag('required'), schema, description }),
        ];
      }),
  );
}
