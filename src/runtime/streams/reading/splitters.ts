// From a stream's text, which may be cut anywhere, to the text of each item.
import { createParser } from 'eventsource-parser';
import type { Framing } from '../framingOf.js';
import { createFramer } from './createFramer.js';

/** What a stream of events has said of how to open it again. */
export interface Resumption {
  lastId?: string;
  /** Milliseconds. */
  retry?: number;
}

export interface Splitting {
  limit: number;
  resumption: Resumption;
  /** Only an event has a name. */
  onItem(text: string, event?: string, id?: string): void;
}

export interface Splitter {
  feed(text: string): void;
  /** The server has closed the stream in good order. */
  end(): void;
}

function events({ limit, resumption, onItem }: Splitting): Splitter {
  const parser = createParser({
    onEvent: ({ data, event = 'message', id }) => onItem(data, event, id),
    onRetry: retry => (resumption.retry = retry),
  });
  const framer = createFramer('\n\n', limit, whole => {
    parser.feed(whole);
    resumption.lastId = lastIdIn(whole) ?? resumption.lastId;
  });
  let endedInCr = false;
  return {
    feed(text) {
      if (!text) return;
      // The parser would hold back a last CR, and with it an event, until more text came.
      const rest = endedInCr && text[0] === '\n' ? text.slice(1) : text;
      endedInCr = text.endsWith('\r');
      framer.feed(rest.includes('\r') ? rest.replace(/\r\n?/g, '\n') : rest);
    },
    // An event with no blank line after it is dropped, as the standard says. A `retry` still counts.
    end: () => parser.feed(framer.held),
  };
}

/** The parser tells no id of an event without data, which is how a server marks a place to resume at. */
function lastIdIn(whole: string): string | undefined {
  const lines = `\n${whole}`;
  for (let at = lines.length; at > 0 && (at = lines.lastIndexOf('\nid', at - 1)) >= 0;) {
    const line = lines.slice(at + 1, lines.indexOf('\n', at + 1));
    if (/^id(:[^\0]*)?$/.test(line)) return line.replace(/^id:? ?/, '');
  }
  return undefined;
}

function separatedBy(mark: string, { limit, onItem }: Splitting): Splitter & { held(): string } {
  const framer = createFramer(mark, limit, whole => {
    for (const item of whole.split(mark)) {
      const text = item.trim();
      if (text) onItem(text);
    }
  });
  return { feed: framer.feed, end: () => framer.feed(mark), held: () => framer.held };
}

/** A separator starts each item, so one that is whole must not wait for the next. */
function sequence(splitting: Splitting): Splitter {
  const { feed, end, held } = separatedBy('\x1e', splitting);
  return {
    feed(text) {
      feed(text);
      if (text.endsWith('\n') && isJson(held())) end();
    },
    end,
  };
}

function isJson(text: string): boolean {
  try {
    JSON.parse(text);
    return true;
  } catch {
    return false;
  }
}

export const createSplitter = (framing: Framing, splitting: Splitting): Splitter =>
  framing === 'events'
    ? events(splitting)
    : framing === 'lines'
      ? separatedBy('\n', splitting)
      : sequence(splitting);
