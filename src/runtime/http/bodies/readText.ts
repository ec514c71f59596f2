import type { Reading } from '../endpoint.js';

export const typeOf = (response: Response): string => response.headers.get('content-type') ?? '';

export const isJsonType = (type: string): boolean => /[/+]json\s*(;|$)/i.test(type);

/** No label counts as text. */
export const isTextType = (type: string): boolean =>
  /^(text\/|$)|[/+](xml|yaml)|urlencoded/i.test(type);

export const isPageType = (type: string): boolean => /^text\/html/i.test(type);

export const NOT_TEXT: Reading = {
  text: '',
  problem: 'not text. To get a file, set `accept` in the config',
};

/**
 * A body as text, decoded by its byte-order mark, its charset, its XML declaration or as UTF-8.
 * Where none of them fits, it gives the bytes, since `response.text()` would garble them.
 */
export async function readText(
  response: Response,
  isJson?: boolean,
): Promise<string | Uint8Array<ArrayBuffer>> {
  // React Native and Jest's jsdom may have no decoder.
  if (!globalThis.TextDecoder) return response.text();
  const bytes = new Uint8Array(await response.arrayBuffer());
  const start = String.fromCharCode(...bytes.subarray(0, bytes[0] === 60 ? 99 : 2));
  for (const charset of [
    { '\xfe\xff': 'utf-16be', '\xff\xfe': 'utf-16le', '\xef\xbb': 'utf-8' }[start],
    // JSON is UTF-8 under many a wrong label.
    isJson && !start.includes('\0') && 'utf-8',
    /charset="?([\w-]+)/i.exec(typeOf(response))?.[1],
    // A declaration that reads as ASCII is not in UTF-16, though .NET often says so.
    /^<\?xml[^>]+encoding=["'](?!utf)([\w-]+)/i.exec(start)?.[1],
    'utf-8',
  ]) {
    if (!charset) continue;
    try {
      const text = new TextDecoder(charset).decode(bytes);
      // Only then, because some polyfills refuse `fatal`.
      if (text.includes('\ufffd')) new TextDecoder(charset, { fatal: true }).decode(bytes);
      return text;
    } catch {
      // The charset is unknown, or these bytes are not in it.
    }
  }
  return bytes;
}
