import { createParser } from 'eventsource-parser';
import assert from 'node:assert/strict';
import { createMiddleware, gambitReducer } from 'openapi-gambit';
import { applyMiddleware, combineReducers, legacy_createStore as createStore } from 'redux';
import { cpuTime, liveHeap } from '../meters.js';
import { createClient } from '../streams/index.js';
import { watchPetsStream } from '../streams/streams.js';

export interface Input {
  reader: 'bare' | 'reducer' | 'loop';
  items: number;
  perChunk: number;
  /** Notes the live heap after each so many items, in place of the CPU time. */
  heapEvery?: number;
}

type Reader = (response: Response) => Promise<number>;

/** Each gives the sum of the pets' ids, so that none can skip the parsing. */
const READERS: Record<Input['reader'], Reader> = {
  async bare(response) {
    let sum = 0;
    const parser = createParser({ onEvent: ({ data }) => (sum += JSON.parse(data).id) });
    const [reader, decoder] = [response.body!.getReader(), new TextDecoder()];
    for (let chunk; (chunk = (await reader.read()).value);)
      parser.feed(decoder.decode(chunk, { stream: true }));
    return sum;
  },
  async reducer(response) {
    const store = storeFor(response, (sum = 0, action) => {
      if (watchPetsStream.matchReceived(action)) for (const item of action.items) sum += idOf(item);
      return sum;
    });
    await store.dispatch(watchPetsStream()).unwrap();
    return store.getState().sum;
  },
  async loop(response) {
    let sum = 0;
    for await (const item of storeFor(response, () => 0).dispatch(watchPetsStream()))
      sum += idOf(item);
    return sum;
  },
};

const idOf = ({ data }: { data: unknown }): number => (data as { id: number }).id;

const storeFor = (response: Response, sum: (sum: number | undefined, action: unknown) => number) =>
  createStore(
    combineReducers({ gambit: gambitReducer(), sum }),
    applyMiddleware(createMiddleware(createClient({ fetch: async () => response }))),
  );

export async function measure({ reader, items, perChunk, heapEvery }: Input) {
  // One chunk serves throughout, so that making the text is in nobody's time.
  const event = (id: number): string =>
    `event: added\nid: ${id}\ndata: ${JSON.stringify({ id, name: `Pet number ${id}`, species: 'cat', age: id % 20 })}\n\n`;
  const chunk = Buffer.from(Array.from({ length: perChunk }, (_, id) => event(id + 1)).join(''));
  const heaps: number[] = [];
  let sent = 0;
  const body = new ReadableStream({
    async pull(controller) {
      if (heapEvery && sent && sent % heapEvery === 0) heaps.push(await liveHeap());
      if (sent === items) return controller.close();
      sent += perChunk;
      controller.enqueue(chunk);
    },
  });
  const response = new Response(body, { headers: { 'content-type': 'text/event-stream' } });
  const cpu = await cpuTime(async () =>
    assert.equal(await READERS[reader](response), (items * (perChunk + 1)) / 2),
  );
  return { cpu, heaps };
}
