import { setHeader, type Draft } from '../draft.js';

/** A browser drops the header, and sends its own cookies. */
export function addCookie(draft: Draft, name: string, text: string): void {
  const pair = `${name}=${text}`;
  if (pair.includes(';')) throw new Error(`The cookie ${name} cannot have a semicolon.`);
  const { cookie } = draft.headers;
  setHeader(draft, 'cookie', cookie ? `${cookie}; ${pair}` : pair);
}
