import type { Content } from '../model.js';

export const essenceOf = (mediaType: string): string =>
  mediaType.replace(/\s*;.*/, '').toLowerCase();

/** A stream may never end, so it is the last thing to ask for where a body is read whole. */
export const isStream = ({ mediaType }: Content): boolean =>
  /\/(x-)?(event-stream|ndjson|jsonl|jsonlines|json-seq)$/.test(essenceOf(mediaType));

/** The spec's media type that stands for a chosen one: itself, or else the narrowest range. */
export function findOffer(offered: string[], chosen: string): string | undefined {
  const tidy = (type: string): string => type.replace(/\s/g, '').toLowerCase();
  const essence = essenceOf(chosen);
  const ranges = [essence.replace(/\/.*\+/, '/*+'), essence.replace(/\/.*/, '/*'), '*/*'];
  return [
    offered.find(type => tidy(type) === tidy(chosen)),
    ...[essence, ...ranges].map(range => offered.find(type => essenceOf(type.trim()) === range)),
  ].find(type => type !== undefined);
}
