/** How a stream's items are set apart: as server-sent events, by line breaks, or by record separators. */
export type Framing = 'events' | 'lines' | 'sequence';

/** The framing of a media type, if it is a stream's. */
export function framingOf(mediaType: string): Framing | undefined {
  const type = mediaType.replace(/[;,].*/s, '').trim();
  if (/\/(x-)?event-stream$/i.test(type)) return 'events';
  if (/[/+](x-)?json-seq$/i.test(type)) return 'sequence';
  return /[/+](x-)?(ndjson|jsonl|json-?lines|stream\+json)$/i.test(type) ? 'lines' : undefined;
}
