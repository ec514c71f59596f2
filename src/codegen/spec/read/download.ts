import { InputError } from '../InputError.js';
import { LIMITS } from './limits.js';
import { readStream } from './readBytes.js';

export interface Access {
  /** The headers for one request. Each step of a redirect asks again. */
  headersFor(url: URL): Record<string, string>;
  /** Throws where a URL may not be fetched. */
  permit(url: URL): void;
}

/** A URL without the parts that may hold a secret. */
export const urlLabel = (url: URL): string => `${url.protocol}//${url.host}${url.pathname}`;

export const isWebUrl = (url: URL): boolean => /^https?:$/.test(url.protocol);

/** Fetches a file. Redirects are followed here, as `fetch` would carry headers to other origins. */
export async function download(
  start: URL,
  access: Access,
  room: number,
): Promise<{ bytes: Uint8Array; url: URL }> {
  const file = urlLabel(start);
  const signal = AbortSignal.timeout(LIMITS.secondsToDownload * 1000);
  const failure = (cause: string, fix = 'Check the URL, and that the server is up.'): InputError =>
    new InputError({ file, cause, fix });

  try {
    let url = start;
    for (let redirects = 0; redirects <= LIMITS.redirects; redirects++) {
      access.permit(url);
      const headers = new Headers(access.headersFor(url));
      if (!headers.has('accept')) headers.set('accept', 'application/json, application/yaml, */*');
      const response = await fetch(withoutLogin(url), { headers, signal, redirect: 'manual' });
      if (response.ok) {
        const body = response.body as AsyncIterable<Uint8Array> | null;
        return { bytes: body ? await readStream(body, file, room) : new Uint8Array(), url };
      }
      await response.body?.cancel();
      const { status } = response;
      const location = response.headers.get('location');
      if (status === 401 || status === 403) {
        throw failure(
          `${url.origin} answered ${status}.`,
          `Pass a login with --header "Authorization: Bearer …". It goes only to the spec's own origin.`,
        );
      }
      if (!location || status >= 400) throw failure(`${url.origin} answered ${status}.`);
      url = new URL(location, url);
      if (!isWebUrl(url)) throw failure('It redirects to something other than http or https.');
    }
    throw failure(`It redirects more than ${LIMITS.redirects} times.`);
  } catch (error) {
    if (error instanceof InputError) throw error;
    if (signal.aborted) throw failure(`It did not arrive in ${LIMITS.secondsToDownload} seconds.`);
    const { message, cause } = error as Error & { cause?: NodeJS.ErrnoException };
    throw failure(`It could not be fetched: ${cause?.message || cause?.code || message}.`);
  }
}

export const withoutLogin = (url: URL): URL =>
  Object.assign(new URL(url), { username: '', password: '', hash: '' });
