import { ownValue } from '../../http/draft.js';
import type { Reply, Route } from '../definition.js';

/** An answer before it is written. Its body is as the app will have it. */
export interface Answer {
  status: number;
  body?: unknown;
  headers?: Record<string, string>;
}

/** What the spec says of a status. */
export const replyFor = ({ responses }: Route, status: number): Reply | undefined =>
  ownValue(responses, String(status)) ??
  responses[`${Math.floor(status / 100)}XX`] ??
  responses.default;
