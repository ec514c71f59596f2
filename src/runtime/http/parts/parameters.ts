// The parameters that an endpoint's `path` and `query` do not cover.
import { argument, setHeader, type Draft } from '../draft.js';
import { jsonText } from '../jsonText.js';
import { encode, toText } from '../values.js';
import { addCookie } from './addCookie.js';
import { escapeInPath, inlineValue, namedValues, queryPairs, type Style } from './styles.js';

export interface Parameter extends Style {
  name: string;
  /** Its key in the arguments, where that is not its name. */
  key?: string;
  /** The spec gives it `content` in JSON, and no style. */
  json?: boolean;
}

function valueOf(draft: Draft, { name, key, json }: Parameter): unknown {
  const value = argument(draft, name, key);
  return json && value !== undefined ? jsonText(value) : value;
}

export function pathParameter(draft: Draft, parameter: Parameter): void {
  const { name } = parameter;
  const value = (draft.params.path[name] = valueOf(draft, parameter));
  const text = inlineValue(name, value, parameter, escapeInPath(parameter));
  (draft.segments ??= new Map()).set(name, text);
}

export function queryParameter(draft: Draft, parameter: Parameter): void {
  const value = valueOf(draft, parameter);
  if (value == null) return;
  draft.params.query[parameter.name] = value;
  draft.query.push(...queryPairs(parameter.name, value, parameter));
}

export function headerParameter(draft: Draft, parameter: Parameter): void {
  const value = valueOf(draft, parameter);
  if (value == null) return;
  (draft.params.header ??= {})[parameter.name] = value;
  const text = inlineValue(parameter.name, value, parameter, toText);
  setHeader(draft, parameter.name, parameter.json ? toAscii(text) : text);
}

/** A header cannot hold most of Unicode, but JSON can escape it. */
const toAscii = (json: string): string =>
  json.replace(/[^ -~]/g, char => `\\u${char.charCodeAt(0).toString(16).padStart(4, '0')}`);

export function cookieParameter(draft: Draft, parameter: Parameter): void {
  const value = valueOf(draft, parameter);
  if (value == null) return;
  (draft.params.cookie ??= {})[parameter.name] = value;
  const escape = parameter.style === 'cookie' ? toText : encode;
  for (const [name, text] of namedValues(parameter.name, value, parameter, escape)) {
    addCookie(draft, name === parameter.name ? name : escape(name), text);
  }
}
