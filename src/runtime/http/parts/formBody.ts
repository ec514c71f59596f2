import type { Draft } from '../draft.js';
import { encode, itemsOf } from '../values.js';
import { fieldsOf, fieldText, isStyled, type FormSettings } from './fields.js';
import { isBytes } from './rawBody.js';
import { queryPairs } from './styles.js';

export function formBody(draft: Draft, settings: FormSettings = {}): void {
  const { requestBody } = draft.args;
  if (requestBody == null) return;
  draft.headers['content-type'] = settings.mediaType ?? 'application/x-www-form-urlencoded';
  if (typeof requestBody === 'string' || requestBody instanceof URLSearchParams) {
    draft.body = `${requestBody}`;
    return;
  }
  draft.body = fieldsOf(requestBody, settings)
    .flatMap(([name, value, encoding]) => {
      const items = itemsOf(value);
      if (items.some(isBytes)) throw new Error(`The form field ${name} cannot hold a file.`);
      if (isStyled(encoding)) return queryPairs(name, value, encoding);
      return items.map(item => `${encode(name)}=${encode(fieldText(item, encoding))}`);
    })
    .join('&');
}
