import type { Reading } from '../endpoint.js';
import { isJsonType, isPageType, isTextType, notText, readText, typeOf } from './readText.js';

/** Labels that no server gives to text by mistake, as they do `application/octet-stream`. */
export const isMediaType = (type: string): boolean =>
  /^(image|audio|video|font)\/(?!.*\+xml)|\/(pdf|(x-)?g?zip)\b/i.test(type);

/** A body that is to be a string. Neither a file nor a proxy's page passes for one. */
export async function readString(response: Response, allowsPage?: boolean): Promise<Reading> {
  const type = typeOf(response);
  const text = await readText(response, isJsonType(type));
  if (typeof text !== 'string' || isMediaType(type)) return notText();
  // eslint-disable-next-line no-control-regex -- they tell bytes from text
  if (!isTextType(type) && /[\0-\x08]/.test(text)) return notText();
  // Some servers call any string HTML, so a page is one that has markup.
  const isPage = isPageType(type) && /^\s*</.test(text);
  return isPage && !allowsPage ? { text, problem: 'not text' } : { body: text };
}
