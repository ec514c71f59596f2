// The alphabets that every supported compiler accepts in a name. Any other character parts words.
const OUTSIDE =
  // eslint-disable-next-line no-misleading-character-class -- ranges, which may start at a mark
  /[^A-Za-z0-9\u00c0-\u024f\u0386-\u052f\u05d0-\u05ea\u0620-\u064a\u0901-\u094d\u0e01-\u0e4e\u1e00-\u1eff\u3041-\u30fa\u30fc\u4e00-\u9fa5\uac00-\ud7a3]|[^\p{L}\p{M}\d]/u;

const BOUNDARY = /(?<=[^\p{Lu}])(?=\p{Lu})|(?<=\p{Lu})(?=\p{Lu}\p{Ll})(?!\p{Lu}s(?!\p{Ll}))/u;

/** The lower-case words of any text: `getHTTPStatus`, `get-http-status` and `GET_HTTP_STATUS` agree. */
export const toWords = (text: string): string[] =>
  text
    .normalize('NFKC')
    .split(OUTSIDE)
    .flatMap(part => (/\p{Ll}/u.test(part) ? part.split(BOUNDARY) : part))
    .map(word => word.replace(/^\p{M}+/u, '').toLowerCase())
    .filter(Boolean);

export const capitalize = (word: string): string => word.charAt(0).toUpperCase() + word.slice(1);

export const camelCase = (words: string[]): string =>
  words.map((word, index) => (index ? capitalize(word) : word)).join('');

export const constantCase = (words: string[]): string => words.join('_').toUpperCase();

/** Whether these words can begin an identifier. */
export const canLead = ([first]: string[]): boolean => /^\p{ID_Start}/u.test(first ?? '');
