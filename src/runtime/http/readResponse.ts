import type { ClientOptions } from './clientOptions.js';
import type { Endpoint } from './endpoint.js';
import type { Outcome } from './outcome.js';
import { thrownFailure } from './thrownFailure.js';

const KEPT_HEADERS = ['etag', 'link', 'location', 'retry-after'];

/** Reads a body as the spec types it for that status, or else as its `Content-Type` says. */
export async function readResponse(
  response: Response,
  endpoint: Endpoint,
  validate: ClientOptions['validate'],
): Promise<Outcome> {
  const { status, ok } = response;
  const { constant, method, path, formats = {} } = endpoint;
  const type = response.headers.get('content-type') ?? '';
  const headers: Record<string, string> = {};
  for (const name of endpoint.headers ? [...KEPT_HEADERS, ...endpoint.headers] : KEPT_HEADERS) {
    const value = response.headers.get(name);
    if (value !== null) headers[name] = value;
  }
  const fail = (kind: string | number, more: object, problem = ''): Outcome => ({
    ok: false,
    headers,
    failure: {
      status: kind,
      httpStatus: status,
      message: `${method} ${path} answered ${`${status} ${response.statusText}`.trim()}${problem}.`,
      ...more,
    },
  });

  let body: unknown;
  if (method !== 'HEAD' && status !== 204 && status !== 205 && status !== 304) {
    const format =
      formats[status] ?? formats[`${(status / 100) | 0}XX`] ?? (status > 399 && formats.default);
    const promised = format !== 'any' && format;
    const isJson = promised ? promised === 'json' : /[/+]json\s*(;|$)/i.test(type);
    const isPage = promised && !endpoint.html && /^text\/html/i.test(type);
    const isBinary = promised
      ? promised === 'binary'
      : !isJson && !/^(text\/|$)|[/+](xml|yaml)|urlencoded/i.test(type);
    try {
      body = await (isBinary && !isPage
        ? response.blob()
        : (endpoint.decode?.(response, type) ?? response.text()));
    } catch (error) {
      return thrownFailure('NETWORK', endpoint, error, status);
    }
    const text = body as string;
    if (!promised && (text === '' || (body as Blob).size === 0)) body = undefined;
    else {
      try {
        // Some servers call any string HTML, so a page is one that has markup.
        if (isJson) body = JSON.parse(text);
        else if (isPage && (isBinary || /^\s*</.test(text))) throw text;
      } catch {
        // With nothing promised, an error's status says more than its broken body.
        if (promised || ok) {
          const problem = `, but its body is ${text ? `not ${promised || 'json'}` : 'empty'}`;
          return fail('PARSE', { text }, problem);
        }
      }
    }

    const issues = validate?.validators[constant]?.(status, body, type);
    if (issues?.[0]) {
      if (validate?.onMismatch) validate.onMismatch(issues, { constant, method, path, status });
      else return fail('CONTRACT', { issues }, `, but ${issues[0].path} breaks the spec`);
    }
  }
  return ok ? { ok, body, status, headers } : fail(status, { body, headers });
}
