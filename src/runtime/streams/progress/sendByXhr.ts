import type { Report } from './Progress.js';

/** Whether XMLHttpRequest can send this as `fetch` would. It follows every redirect, and always sends a page its own cookies. */
export const suitsXhr = ({ redirect, credentials, url }: Request): boolean =>
  !!globalThis.XMLHttpRequest &&
  (redirect ?? 'follow') === 'follow' &&
  (credentials !== 'omit' || new URL(url).origin !== globalThis.location?.origin);

/** `fetch` for an upload, which only XMLHttpRequest can measure. */
export async function sendByXhr(request: Request, report: Report): Promise<Response> {
  const { signal } = request;
  const blob = await request.blob();
  // jsdom would send Node's Blob as the text "[object Blob]".
  const body = blob instanceof Blob ? blob : await (blob as Blob).arrayBuffer();
  if (signal.aborted) throw signal.reason;

  const xhr = new XMLHttpRequest();
  const abort = (): void => xhr.abort();
  signal.addEventListener('abort', abort);
  await new Promise((resolve, reject) => {
    xhr.open(request.method, request.url);
    xhr.responseType = 'arraybuffer';
    xhr.withCredentials = request.credentials === 'include';
    request.headers.forEach((value, name) => xhr.setRequestHeader(name, value));
    xhr.upload.onprogress = ({ loaded }) => report('up', loaded, blob.size);
    xhr.upload.onload = () => report('up', blob.size, blob.size);
    xhr.onprogress = ({ loaded, total, lengthComputable }) => {
      if (xhr.status < 300) report('down', loaded, lengthComputable ? total : undefined);
    };
    xhr.onload = resolve;
    xhr.onerror = xhr.ontimeout = () => reject(new TypeError('The connection failed'));
    xhr.onabort = () => reject(signal.reason ?? new TypeError('The browser stopped the upload'));
    report('up', 0, blob.size);
    xhr.send(body);
  }).finally(() => signal.removeEventListener('abort', abort));

  const { status, statusText } = xhr;
  const headers = Array.from(
    xhr.getAllResponseHeaders().matchAll(/^([^:\r\n]+): ?(.*)/gm),
    ([, name, value]): [string, string] => [name!, value!],
  );
  const bytes = [204, 205, 304].includes(status) ? null : new Uint8Array(xhr.response ?? 0);
  const response = new Response(bytes, { status, statusText, headers });
  return Object.defineProperty(response, 'url', { value: xhr.responseURL });
}
