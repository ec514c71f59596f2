import type { Draft } from '../draft.js';
import { holdsFile } from '../jsonText.js';
import { encode, itemsOf } from '../values.js';
import { fieldsOf, fieldText, isStyled, type FormSettings } from './fields.js';
import { labelText } from './mediaTypes.js';
import { isBytes } from './rawBody.js';
import { queryPairs } from './styles.js';

export function formBody(draft: Draft, settings: FormSettings = {}): void {
  const { requestBody } = draft.args;
  if (requestBody == null) return;
  const { mediaType = 'application/x-www-form-urlencoded' } = settings;
  if (typeof requestBody === 'string') {
    draft.body = requestBody;
    draft.headers['content-type'] = labelText(mediaType, requestBody);
    return;
  }
  const body =
    requestBody instanceof URLSearchParams ? `${requestBody}` : encodeFields(draft, settings);
  draft.body = body;
  draft.headers['content-type'] = labelText(mediaType, unescape(body));
}

function encodeFields(draft: Draft, settings: FormSettings): string {
  return fieldsOf(draft, settings)
    .flatMap(([name, value, encoding]) => {
      const items = itemsOf(value);
      if (items.some(isBytes) || holdsFile(value))
        throw new Error(`The form field ${name} cannot hold a file.`);
      if (isStyled(encoding)) return queryPairs(name, value, encoding);
      return items.map(item => `${encode(name)}=${encode(fieldText(name, item, encoding))}`);
    })
    .join('&');
}
