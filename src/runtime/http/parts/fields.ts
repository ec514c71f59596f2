import { describe } from '../../data/describe.js';
import { ownValue } from '../draft.js';
import { isRecord, toText } from '../values.js';
import type { Style } from './styles.js';

export interface Encoding extends Style {
  contentType?: string;
}

export interface FormSettings {
  /** Where it is not the usual one. */
  mediaType?: string;
  /** By field. */
  encoding?: Record<string, Encoding>;
}

/** The fields of a form or multipart body that have a value. */
export function fieldsOf(
  body: unknown,
  { encoding }: FormSettings,
): [name: string, value: unknown, encoding: Encoding][] {
  if (!isRecord(body)) {
    throw new Error(`requestBody must be an object of fields, got ${describe(body)}.`);
  }
  // In an action's arguments a file is not enumerable, and an app may dispatch those again.
  return Object.getOwnPropertyNames(body)
    .filter(name => body[name] != null)
    .map(name => [name, body[name], ownValue(encoding, name) ?? {}]);
}

/** Any of these in the spec overrides the field's `contentType`. */
export const isStyled = ({ style, explode, allowReserved }: Encoding): boolean =>
  (style ?? explode ?? allowReserved) !== undefined;

export const fieldText = (value: unknown, { contentType = '' }: Encoding): string =>
  /^[^,]*[/+]json\b/i.test(contentType) ? JSON.stringify(value) : toText(value);
