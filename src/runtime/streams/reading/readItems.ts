import type { Endpoint } from '../../http/endpoint.js';
import type { Outcome } from '../../http/outcome.js';
import { thrownFailure } from '../../http/thrownFailure.js';
import { framingOf } from '../framingOf.js';
import type { Sending } from '../stages.js';
import type { StreamSettings } from '../StreamAction.js';
import type { StreamFormat } from '../StreamFormat.js';
import { TooLarge } from './createFramer.js';
import { brokenStream, Ending, itemMaker } from './itemMaker.js';
import type { Opened } from './openStream.js';
import { createSplitter, type Resumption } from './splitters.js';

export interface Stream extends StreamSettings {
  endpoint: Endpoint;
  format: StreamFormat;
}

export interface Closed {
  outcome: Outcome;
  /** The server closed it, with no word that the stream is over. */
  ranOut?: boolean;
  /** Some of the body came. */
  wasAlive?: boolean;
}

type Reader = Pick<ReadableStreamDefaultReader<Uint8Array>, 'read' | 'cancel'>;

/** Reads one connection to its end, and announces the items of each chunk together. */
export async function readItems(
  { call, tell }: Sending,
  { endpoint, format, idleTimeout = 0, endOn = '[DONE]', maxItemSize = 16 * 2 ** 20 }: Stream,
  { outcome, response, validate }: Opened & { response: Response },
  signal: AbortSignal,
  resumption: Resumption,
): Promise<Closed> {
  const { status } = response;
  const makeItem = itemMaker(endpoint, format, status, validate);
  let items: unknown[] = [];
  const splitter = createSplitter(framingOf(format.mediaType)!, {
    limit: maxItemSize,
    resumption,
    onItem(text, event, id) {
      if (text === endOn) throw new Ending(outcome);
      const item = makeItem(text, event, id);
      if (item !== undefined) items.push(item);
    },
  });
  const decoder = new TextDecoder();
  /** Gives the outcome, if this chunk ends the stream. No chunk stands for the end of the body. */
  const take = (chunk: Uint8Array | undefined): Outcome | undefined => {
    try {
      splitter.feed(decoder.decode(chunk, { stream: !!chunk }));
      if (!chunk) splitter.end();
      return undefined;
    } catch (thrown) {
      if (thrown instanceof Ending) return thrown.outcome;
      if (!(thrown instanceof TooLarge)) throw thrown;
      const problem = `an item is larger than the maxItemSize of ${maxItemSize} bytes`;
      return brokenStream(endpoint, status, 'PARSE', problem, { text: '' });
    }
  };

  let reader: Reader | undefined;
  let broken: Outcome | undefined;
  let timer: ReturnType<typeof setTimeout> | undefined;
  let wasAlive = false;
  // A pending `read` then resolves as done.
  const cancel = (): void => void reader?.cancel().catch(() => {});
  const giveUp = (): void => {
    broken = brokenStream(endpoint, status, 'TIMEOUT', `no item came in ${idleTimeout} ms`);
    cancel();
  };
  signal.addEventListener('abort', cancel);
  try {
    while (!signal.aborted) {
      // A timer that is set for longer than this fires at once.
      if (idleTimeout > 0 && idleTimeout < 2 ** 31) timer ??= setTimeout(giveUp, idleTimeout);
      let chunk: Uint8Array | undefined;
      try {
        chunk = (await (reader ??= readerOf(response)).read()).value;
      } catch (error) {
        broken ??= thrownFailure('NETWORK', endpoint, error, status);
      }
      if (broken || signal.aborted) break;
      wasAlive ||= !!chunk;
      const last = take(chunk);
      if (items.length) {
        // The time that a slow loop takes is not the server's.
        timer = void clearTimeout(timer);
        const taken = tell({ items }, 'RECEIVED');
        // What a reducer throws rejects the call's promise, which might otherwise never settle.
        if (call.thrown.length) call.abort();
        await taken;
        items = [];
      }
      if (last || !chunk) return { outcome: last ?? outcome, ranOut: !last, wasAlive };
    }
    return { outcome: broken ?? outcome, wasAlive };
  } finally {
    clearTimeout(timer);
    cancel();
  }
}

/** React Native's `fetch` has no streams, and gives a body only once it is whole. */
function readerOf(response: Response): Reader {
  if (response.body?.getReader) return response.body.getReader();
  let isRead = false;
  return {
    cancel: async () => {},
    async read() {
      if (isRead) return { done: true, value: undefined };
      isRead = true;
      return { done: false, value: new Uint8Array(await response.arrayBuffer()) };
    },
  };
}
