import type { Endpoint } from './endpoint.js';
import type { Outcome } from './outcome.js';

/** The failure for an error that was thrown on the way out or back. */
export function thrownFailure(
  status: 'ARGS' | 'NETWORK',
  { method, path }: Endpoint,
  error: unknown,
  httpStatus?: number,
): Outcome {
  const { message = error, cause } = Object(error) as Error;
  const { code } = Object(cause) as { code?: string };
  // Platforms quote the URL, where an API key or a password may stand.
  const reason = `${message}`.replace(/\S*(\?\S|\/\/)\S*/g, '(URL)') + (code ? ` (${code})` : '');
  const what = status === 'ARGS' ? 'was not sent' : 'got no whole answer';
  let text = `${method} ${path} ${what}: ${reason}`;
  if (process.env.NODE_ENV !== 'production') text += fixFor(reason);
  return { ok: false, failure: { status, ...(httpStatus && { httpStatus }), message: text } };
}

function fixFor(reason: string): string {
  if (/(parse|invalid) URL/i.test(reason)) {
    return '. Outside a browser, give the client an absolute `baseUrl`.';
  }
  if (/\b(Request|Response|Headers|fetch|TextEncoder) is not defined/.test(reason)) {
    return ". The client needs the Fetch API's globals, even with a `fetch` of its own, and Jest's jsdom environment hides Node's. Install jest-fixed-jsdom and set `testEnvironment: 'jest-fixed-jsdom'`, or load a fetch polyfill in `setupFiles`.";
  }
  return '';
}
