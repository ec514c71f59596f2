import type { Draft, Send } from '../../http/draft.js';
import type { Report } from './Progress.js';
import { sendByXhr, suitsXhr } from './sendByXhr.js';

/** The last part of an endpoint. It stands where `fetch` does, beneath the app's middleware. */
export function measure(draft: Draft, report: Report): void {
  const { follow = (request: Request, send: Send) => send(request), options, body } = draft;
  draft.follow = async (request, send) => {
    // A `fetch` of the app's own, such as a mock's, must see every request.
    if (body !== undefined && !options.fetch && suitsXhr(request))
      return sendByXhr(request, report);
    const size = sizeOf(body);
    if (size) report('up', 0, size);
    const response = await follow(request, send);
    if (!response.ok) return response;
    if (size) report('up', size, size);
    return counted(response, report);
  };
}

const sizeOf = (body: unknown): number | undefined =>
  typeof body === 'string'
    ? new TextEncoder().encode(body).length
    : body instanceof URLSearchParams
      ? `${body}`.length
      : ((body as Blob | undefined)?.size ?? (body as ArrayBuffer | undefined)?.byteLength);

/** The same answer, which reports its body as that is read. */
function counted(response: Response, report: Report): Response {
  const { body, headers, status, url, redirected } = response;
  if (!body?.getReader || status === 204 || status === 205) return response;
  const length = headers.has('content-encoding') ? null : headers.get('content-length');
  const total = length ? +length : undefined;
  const reader = body.getReader();
  let loaded = 0;
  const stream = new ReadableStream<Uint8Array>({
    async pull(controller) {
      const { value } = await reader.read();
      if (!value) return controller.close();
      report('down', (loaded += value.byteLength), total);
      controller.enqueue(value);
    },
    cancel: reason => reader.cancel(reason),
  });
  return Object.defineProperties(new Response(stream, response), {
    url: { value: url },
    redirected: { value: redirected },
  });
}
