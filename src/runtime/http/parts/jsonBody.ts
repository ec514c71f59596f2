import type { Draft } from '../draft.js';
import { jsonText } from '../jsonText.js';

export function jsonBody(draft: Draft, mediaType = 'application/json'): void {
  const { requestBody } = draft.args;
  if (requestBody === undefined) return;
  draft.body = jsonText(requestBody);
  draft.headers['content-type'] = mediaType;
}
