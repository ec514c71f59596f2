import type { ClientOptions } from '../../http/clientOptions.js';
import type { Endpoint } from '../../http/endpoint.js';
import type { Outcome } from '../../http/outcome.js';
import { dataFormatOf, type StreamFormat } from '../StreamFormat.js';

/** Thrown to end a stream in the middle of a chunk. */
export class Ending {
  constructor(readonly outcome: Outcome) {}
}

/** The failure of a stream whose headers were fine. */
export const brokenStream = (
  { method, path }: Endpoint,
  httpStatus: number,
  status: string,
  problem: string,
  more?: object,
): Outcome => ({
  ok: false,
  failure: {
    status,
    httpStatus,
    message: `${method} ${path} answered ${httpStatus}, but ${problem}.`,
    ...more,
  },
});

/** Makes an item of its text, as the spec types it. Undefined stands for a keep-alive. */
export function itemMaker(
  endpoint: Endpoint,
  format: StreamFormat,
  status: number,
  validate: ClientOptions['validate'],
): (text: string, event?: string, id?: string) => unknown {
  const { constant, method, path, parse } = endpoint;
  const validator = validate?.validators[constant];

  // The endpoint and the validator know the body as an array of items.
  const exactly = (text: string, event?: string): unknown => {
    const item = event ? `{"event":${JSON.stringify(event)},"data":${text}}` : text;
    const [parsed] = parse!(`[${item}]`, status, endpoint) as { data: unknown }[];
    return event ? parsed!.data : parsed;
  };
  const check = (item: unknown): void => {
    const issues = validator!(status, [item], format.mediaType).map(issue => ({
      ...issue,
      path: issue.path.replace(/^body(\[0])?/, 'item'),
    }));
    if (!issues[0]) return;
    if (validate!.onMismatch)
      return validate!.onMismatch(issues, { constant, method, path, status });
    const problem = `${issues[0].path} breaks the spec`;
    throw new Ending(brokenStream(endpoint, status, 'CONTRACT', problem, { issues }));
  };

  return (text, event, id) => {
    const reading = event ? dataFormatOf(format, event) : 'json';
    let data: unknown = text;
    if (reading === 'json' && !text) return undefined;
    if (reading !== 'text') {
      try {
        data = JSON.parse(text);
        if (parse) data = exactly(text, event);
      } catch {
        if (reading === 'json')
          throw new Ending(
            brokenStream(endpoint, status, 'PARSE', 'an item is not json', { text }),
          );
      }
    }
    const item = !event ? data : id === undefined ? { event, data } : { event, data, id };
    if (validator) check(item);
    return item;
  };
}
