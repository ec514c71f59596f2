import type { Draft } from '../draft.js';
import { isRecord, itemsOf } from '../values.js';
import { fieldsOf, fieldText, isStyled, type Encoding, type FormSettings } from './fields.js';
import { pickMediaType } from './pickMediaType.js';
import { isBytes } from './rawBody.js';
import { namedValues } from './styles.js';

/** As browsers do it. */
const quote = (text: string): string => `"${text.replace(/["\r\n]/g, encodeURIComponent)}"`;

/** One part: the rest of its headers, and its content. */
function part(name: string, value: unknown, encoding: Encoding): BlobPart[] {
  const { contentType } = encoding;
  let head = `Content-Disposition: form-data; name=${quote(name)}`;
  let type: string | undefined;
  if (isBytes(value)) {
    const file = value as Partial<File>;
    head += `; filename=${quote(file.name || 'blob')}`;
    type = pickMediaType(contentType ?? '*/*', file.type ?? '', 'application/octet-stream');
  } else {
    const usual = isRecord(value) || Array.isArray(value) ? 'application/json' : '';
    type = contentType ? pickMediaType(contentType, '', usual) : usual;
  }
  if (type) head += `\r\nContent-Type: ${type.replace(/[\r\n]/g, '')}`;
  return [`${head}\r\n\r\n`, isBytes(value) ? value : fieldText(value, encoding)];
}

/** Written out, since `FormData` cannot give a part a media type without making it a file. */
export function multipartBody(draft: Draft, settings: FormSettings = {}): void {
  const { requestBody } = draft.args;
  if (requestBody == null) return;
  if (requestBody instanceof FormData) {
    draft.body = requestBody;
    draft.headers['content-type'] = null;
    return;
  }
  const parts = fieldsOf(requestBody, settings).flatMap(([name, value, encoding]) => {
    const items = itemsOf(value);
    return isStyled(encoding) && !items.some(isBytes)
      ? namedValues(name, value, encoding).map(([key, text]) => part(key, text, {}))
      : items.map(item => part(name, item, encoding));
  });
  const boundary = `gambit-${crypto.getRandomValues(new Uint32Array(4)).join('')}`;
  draft.body = new Blob([
    ...parts.flatMap(one => [`--${boundary}\r\n`, ...one, '\r\n']),
    `--${boundary}--\r\n`,
  ]);
  const { mediaType = 'multipart/form-data' } = settings;
  draft.headers['content-type'] = `${mediaType}; boundary=${boundary}`;
}
