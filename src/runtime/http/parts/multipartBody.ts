import type { Draft } from '../draft.js';
import { holdsFile } from '../jsonText.js';
import { isRecord, itemsOf, type Pair } from '../values.js';
import {
  allEntries,
  fieldsOf,
  fieldText,
  isStructured,
  isStyled,
  jsonTypes,
  warnOfUnsent,
  type Encoding,
  type FormSettings,
} from './fields.js';
import { jsonBody } from './jsonBody.js';
import { labelBytes, labelText, pickMediaType } from './mediaTypes.js';
import { checkOwnBlob, isBytes } from './rawBody.js';
import { namedValues } from './styles.js';

export interface MultipartSettings extends FormSettings {
  /** A JSON media type that takes the same fields. Unlike a form, it can say null and `[]`. */
  json?: string;
}

/** Written out, since `FormData` cannot give a part a media type without making it a file. */
export function multipartBody(draft: Draft, settings: MultipartSettings = {}): void {
  const { requestBody } = draft.args;
  if (requestBody == null) return;
  const { mediaType = 'multipart/form-data', json } = settings;
  if (json && isRecord(requestBody) && !allEntries(requestBody).some(([, one]) => hasFile(one))) {
    return jsonBody(draft, json);
  }
  draft.fixedHeader = 'content-type';
  if (requestBody instanceof FormData) {
    draft.body = requestBody;
    draft.headers['content-type'] = null;
    return;
  }
  const parts = fieldsOf(draft, settings).flatMap(field => partsOf(draft, ...field));
  const boundary = `gambit-${randomNumbers().join('')}`;
  draft.body = new Blob([
    ...parts.flatMap(one => [`--${boundary}\r\n`, ...one, '\r\n']),
    `--${boundary}--\r\n`,
  ]);
  draft.headers['content-type'] = `${mediaType}; boundary=${boundary}`;
}

const hasFile = (value: unknown): boolean => itemsOf(value).some(isBytes) || holdsFile(value);

// React Native has no `crypto`.
const randomNumbers = (): Uint32Array =>
  globalThis.crypto?.getRandomValues?.(new Uint32Array(4)) ??
  new Uint32Array(4).map(() => Math.random() * 2 ** 32);

function partsOf(draft: Draft, name: string, value: unknown, encoding: Encoding): BlobPart[][] {
  const items = itemsOf(value);
  const isNested = items.some(item => isStructured(item) && holdsFile(item));
  // Where the spec names the field's media type, it is one document, which refuses the file.
  if (isNested && (isStyled(encoding) || !encoding.contentType)) {
    const leaves = flatten(name, value, encoding.style === 'deepObject');
    if (process.env.NODE_ENV !== 'production') warnOfUnsent(draft.endpoint, leaves);
    return leaves.flatMap(([key, leaf]) => itemsOf(leaf).map(item => part(key, item, {})));
  }
  return isStyled(encoding) && !items.some(isBytes)
    ? namedValues(name, value, encoding).map(([key, text]) => part(key, text, {}))
    : items.map(item => part(name, item, encoding));
}

/** `lines[0].photo`, as ASP.NET and Spring bind it, or `lines[0][photo]`. */
function flatten(name: string, value: unknown, inBrackets: boolean): Pair[] {
  if (isRecord(value)) {
    return allEntries(value).flatMap(([key, field]) =>
      flatten(inBrackets ? `${name}[${key}]` : `${name}.${key}`, field, inBrackets),
    );
  }
  // A list of plain values or of files repeats its name, as it does at the top.
  return Array.isArray(value) && value.length && (inBrackets || value.some(isStructured))
    ? value.flatMap((item, index) => flatten(`${name}[${index}]`, item, inBrackets))
    : [[name, value]];
}

/** As browsers do it. */
const quote = (text: string): string => `"${text.replace(/["\r\n]/g, encodeURIComponent)}"`;

/** One part: the rest of its headers, and its content. */
function part(name: string, value: unknown, encoding: Encoding): BlobPart[] {
  const { contentType = '' } = encoding;
  const head = (more: string, type: string): string =>
    `Content-Disposition: form-data; name=${quote(name)}${more}\r\n` +
    `${type && `Content-Type: ${type.replace(/[\r\n]/g, '')}\r\n`}\r\n`;
  if (isBytes(value)) {
    const file = value as Partial<File>;
    if (process.env.NODE_ENV !== 'production') checkOwnBlob(file);
    const type = labelBytes(contentType || '*/*', file);
    return [head(`; filename=${quote(file.name || 'blob')}`, type), value];
  }
  const text = fieldText(name, value, encoding);
  const type = isStructured(value)
    ? pickMediaType(jsonTypes(contentType).join() || '*/*', '', 'application/json')
    : pickMediaType(contentType, '', '');
  return [head('', type && labelText(type, text)), text];
}
