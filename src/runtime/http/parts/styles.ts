// The style table of the OpenAPI specification.
import { encode, exploded, isRecord, listed, toText, type Pair } from '../values.js';

export interface Style {
  /** By default `simple` in a path or a header, and `form` elsewhere. */
  style?: string;
  /** By default true for `form` and `cookie`. */
  explode?: boolean;
  allowReserved?: boolean;
}

export type Escape = (value: unknown) => string;

const DELIMITERS: Record<string, string> = {
  spaceDelimited: ' ',
  pipeDelimited: '|',
  tabDelimited: '\t',
};

// With `allowReserved`, escapes that the value already has stay, and so do reserved characters,
// but for those that would end the value or change its meaning where it stands.
const keeping =
  (reserved: RegExp): Escape =>
  value =>
    encode(value)
      .replace(reserved, decodeURIComponent)
      .replace(/%25(?=[\da-f]{2})/gi, '%');

const escapeInQuery = ({ allowReserved }: Style): Escape =>
  allowReserved ? keeping(/%(2[46BCF]|3[ABDF]|40|5[BD])/g) : encode;

export const escapeInPath = ({ allowReserved }: Style): Escape =>
  allowReserved ? keeping(/%(2[46BCF]|3[ABD]|40)/g) : encode;

/** `a[b][0]=c`, to any depth. */
function deepPairs(name: string, value: unknown): Pair[] {
  if (!isRecord(value) && !Array.isArray(value)) return value == null ? [] : [[name, value]];
  return Object.entries(value).flatMap(([key, field]) => deepPairs(`${name}[${key}]`, field));
}

/** The names and escaped values for a query, a cookie or a form. */
export function namedValues(
  name: string,
  value: unknown,
  { style = 'form', explode = style === 'form' || style === 'cookie' }: Style,
  escape: Escape = toText,
): [name: string, text: string][] {
  if (style === 'deepObject' || explode) {
    const pairs = (style === 'deepObject' ? deepPairs : exploded)(name, value);
    return pairs.map(([key, item]) => [key, escape(item)]);
  }
  const items = listed(value).map(escape);
  const delimiter = DELIMITERS[style];
  return items.length ? [[name, items.join(delimiter ? escape(delimiter) : ',')]] : [];
}

/** Encoded `name=value` pairs for a query or a form. */
export const queryPairs = (name: string, value: unknown, style: Style): string[] =>
  namedValues(name, value, style, escapeInQuery(style)).map(
    ([key, text]) => `${encode(key)}=${text}`,
  );

/** The text for a path or a header. It is empty where the value is. */
export function inlineValue(
  name: string,
  value: unknown,
  { style, explode = false }: Style,
  escape: Escape,
): string {
  if (!listed(value).join('')) return '';
  if (style === 'matrix') {
    return namedValues(name, value, { explode }, escape)
      .map(([key, text]) => `;${encode(key)}${text && '='}${text}`)
      .join('');
  }
  const items =
    explode && isRecord(value)
      ? exploded(name, value).map(pair => pair.map(escape).join('='))
      : listed(value).map(escape);
  return style === 'label' ? `.${items.join(explode ? '.' : ',')}` : items.join();
}
