import type { Draft } from '../draft.js';

export function jsonBody(draft: Draft, mediaType = 'application/json'): void {
  const { requestBody } = draft.args;
  if (requestBody === undefined) return;
  draft.body = JSON.stringify(requestBody);
  draft.headers['content-type'] = mediaType;
}
