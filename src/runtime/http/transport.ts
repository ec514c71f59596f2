import createFetchClient from 'openapi-fetch';
import type { ClientOptions } from './clientOptions.js';
import type { Draft } from './draft.js';

/** Sends a request, and gives the response with its body unread. `onSend` runs as it leaves. */
export type Transport = (
  draft: Draft,
  url: string,
  signal: AbortSignal | undefined,
  onSend: () => void,
) => Promise<Response>;

type Result = { response: Response; error?: unknown };

// openapi-fetch reads an error's body and guesses at its type. This takes the response out first.
function takeError(response: Response): Response {
  if (response.ok) return response;
  throw { unread: response };
}

const recover = (error: unknown): Response =>
  (error as { unread?: Response } | undefined)?.unread ?? (Promise.reject(error) as never);

// An error that a middleware's `onRequest` answers with skips `takeError`, and has been read.
const restore = ({ response, error }: Result): Response =>
  error !== undefined && response.bodyUsed
    ? new Response(typeof error === 'string' ? error : JSON.stringify(error), response)
    : response;

export function createTransport({ credentials, middleware = [] }: ClientOptions): Transport {
  // With serializers of our own, the build leaves out openapi-fetch's: see scripts/build.
  const client = createFetchClient({
    credentials,
    querySerializer: () => '',
    bodySerializer: body => body,
  });
  // The app's middleware must see an error first. With none, openapi-fetch has a quicker path.
  const hasMiddleware = middleware.length > 0;
  if (hasMiddleware)
    client.use({ onResponse: ({ response }) => void takeError(response) }, ...middleware);
  const request = client.request as (method: string, path: string, init: object) => Promise<Result>;

  return ({ endpoint, options, baseUrl, params, headers, body }, url, signal, onSend) =>
    request(endpoint.method, endpoint.path, {
      // `request` adds this to a copy, which is much quicker where it is there already.
      method: endpoint.method,
      baseUrl,
      params,
      pathSerializer: () => url,
      headers,
      body,
      signal,
      parseAs: 'stream',
      // Both globals are looked up now, since a mock may have replaced them.
      Request,
      async fetch(sent: Request) {
        onSend();
        const response = await (options.fetch ?? fetch)(sent);
        return hasMiddleware ? response : takeError(response);
      },
    }).then(restore, recover);
}
