import fc from 'fast-check';
import { describe, expect, it, vi } from 'vitest';
import * as streams from '../generated/streams/streams.js';
import { validators } from '../generated/streams/validators.js';
import { chunked, collect, pushedFetch, storeFor } from './support.js';

const { chatStream, importPetsStream, listPetsStream, tailLogStream, watchPetsStream } = streams;
const NDJSON = 'application/x-ndjson';
const chat = () => chatStream({ requestBody: { prompt: 'hi' } });

async function read(action, chunks, type?, options = {}) {
  const { dispatch, items } = storeFor({ ...chunked(chunks, type), ...options });
  const { response } = await dispatch(action);
  return { items: items(), response };
}

describe('a stream that is split at random bytes gives the same items', () => {
  const text = fc.string({ unit: fc.constantFrom(...'a :é€😀\u2028"\\{', '\n', 'id', 'data') });
  const pets = fc.array(fc.record({ id: fc.nat(), name: text }, { noNullPrototype: true }));
  const lineEnd = fc.constantFrom('\n', '\r\n', '\r');
  const holds = (cases, action, type) =>
    fc.assert(
      fc.asyncProperty(cases, fc.array(fc.nat(), { size: 'medium' }), async ([wire, items], at) => {
        const bytes = Buffer.from(wire);
        const cuts = [0, ...at.map(each => each % (bytes.length + 1)).sort((a, b) => a - b)];
        const chunks = cuts.map((cut, index) => bytes.subarray(cut, cuts[index + 1]));
        expect(await read(action(), chunks, type)).toEqual({ items, response: undefined });
      }),
      { seed: 15, numRuns: 200 },
    );

  it('for events', () => {
    const event = fc.record({
      event: fc.constantFrom('message', 'né'),
      data: text,
      id: fc.constantFrom(undefined, '7', '😀'),
    });
    const cases = fc.tuple(fc.array(event), lineEnd, fc.boolean()).map(([items, end, hasBom]) => {
      const lines = items.flatMap(({ event, data, id }) => [
        ': a comment',
        ...(event === 'message' ? [] : [`event: ${event}`]),
        ...data.split('\n').map(line => `data: ${line}`),
        ...(id ? [`id:${id}`] : []),
        '',
      ]);
      return [(hasBom ? '\ufeff' : '') + lines.map(line => line + end).join(''), items];
    });
    return holds(cases, tailLogStream, 'text/event-stream');
  });

  it('for lines', () => {
    const cases = fc
      .tuple(pets, fc.constantFrom('\n', '\r\n', '\n\n'), fc.boolean())
      .map(([items, end, isEnded]) => [
        items.map(item => JSON.stringify(item)).join(end) + (isEnded ? end : ''),
        items,
      ]);
    return holds(cases, listPetsStream, NDJSON);
  });

  it('for a JSON sequence', () => {
    const cases = fc
      .tuple(pets, fc.constantFrom(0, 2))
      .map(([items, indent]) => [
        items.map(item => `\x1e${JSON.stringify(item, null, indent)}\n`).join(''),
        items,
      ]);
    return holds(cases, importPetsStream, 'application/json-seq');
  });
});

it.each([
  [tailLogStream, 'text/event-stream', 'data: a\r\r'],
  [tailLogStream, 'text/event-stream', 'data: a\r\n\r'],
  [listPetsStream, NDJSON, '{"id":1}\n'],
  [importPetsStream, 'application/json-seq', '\x1e{"id":1}\n'],
])('a whole item does not wait for more text: %#', async (action, type, text) => {
  const { fetch, connections } = pushedFetch(type);
  const { dispatch, items } = storeFor({ fetch });
  const call = dispatch(action());
  await vi.waitFor(() => connections[0].write(text));
  await vi.waitFor(() => expect(items()).toHaveLength(1));
  call.abort();
});

it("reads each event's data as the spec types it, and keeps a token's leading space", async () => {
  const wire = [
    'event: added\nid: 1\ndata: {"id":1,\ndata: "name":"Rex"}\n\n',
    'event: note\ndata: 12\n\nevent: note\ndata:  world\n\n',
    'event: removed\ndata: 1\n\nevent: added\ndata:\n\nevent: ping\ndata: alive\n\n',
    'event: note\ndata: never ended\n',
  ];
  expect((await read(watchPetsStream(), wire)).items).toStrictEqual([
    { event: 'added', id: '1', data: { id: 1, name: 'Rex' } },
    { event: 'note', data: '12' },
    { event: 'note', data: ' world' },
    { event: 'removed', data: 1 },
    { event: 'ping', data: 'alive' },
  ]);
});

it('gives null, 0 and false as the values of lines', async () => {
  expect((await read(listPetsStream(), ['null\n0\nfalse\n'], NDJSON)).items).toEqual([
    null,
    0,
    false,
  ]);
});

it('ends at `endOn`, which is no item, and closes the connection', async () => {
  const { fetch, connections } = pushedFetch();
  const call = storeFor({ fetch }).dispatch(tailLogStream());
  await vi.waitFor(() => connections[0].write('data: a\n\ndata: [DONE]\n\ndata: b\n\n'));
  expect((await collect(call)).map(({ data }) => data)).toEqual(['a']);
  expect(connections[0].isOpen).toBe(false);

  const wire = ['data: [DONE]\n\ndata: bye\n\ndata: c\n\n'];
  const dataWith = async endOn =>
    (await read(tailLogStream.with({ endOn })(), wire)).items.map(({ data }) => data);
  expect(await dataWith('bye')).toEqual(['[DONE]']);
  expect(await dataWith(false)).toEqual(['[DONE]', 'bye', 'c']);
});

it.each([
  [chat, 'text/event-stream', 'data: 1\n\ndata: {oops\n\ndata: 2\n\n'],
  [listPetsStream, NDJSON, '1\n{oops\n2\n'],
  [listPetsStream, NDJSON, '1\n{oops'],
  [importPetsStream, 'application/json-seq', '\x1e1\n\x1e{oops\x1e2\n'],
])('an item that is not JSON is PARSE, after those before it: %#', async (action, type, wire) => {
  const { items, response } = await read(action(), [wire], type);
  expect(items).toHaveLength(1);
  expect(response).toMatchObject({ status: 'PARSE', httpStatus: 200, text: '{oops' });
});

it.each([
  ['application/json', '{"text":"whole"}', /stream: true/],
  ['text/html', '<p>Log in</p>', /not text\/event-stream/],
])('an answer in %s is PARSE, and no empty stream', async (type, text, message) => {
  const { response } = await read(chat(), [text], type);
  expect(response).toMatchObject({
    status: 'PARSE',
    text,
    message: expect.stringMatching(message),
  });
});

describe('an item past the limit', () => {
  it.each([
    [tailLogStream, 'text/event-stream', 'data: 1\n\ndata: ', 'x'],
    [tailLogStream, 'text/event-stream', 'data: 1\n\n', 'data: x\n'],
    [listPetsStream, NDJSON, '1\n"', 'x'],
  ])('is refused at 16 MB, however long it goes on: %#', async (action, type, start, unit) => {
    let megabytes = 0;
    const chunk = Buffer.alloc(2 ** 20, unit);
    const body = new ReadableStream({
      start: controller => controller.enqueue(Buffer.from(start)),
      pull: controller => void (megabytes++, controller.enqueue(chunk)),
    });
    const { dispatch, items } = storeFor({
      fetch: async () => new Response(body, { headers: { 'content-type': type } }),
    });
    const { response } = await dispatch(action());
    expect(response).toMatchObject({
      status: 'PARSE',
      message: expect.stringMatching(/maxItemSize/),
    });
    expect(items()).toHaveLength(1);
    expect(megabytes).toBeGreaterThanOrEqual(16);
    expect(megabytes).toBeLessThan(20);
  });

  it('is measured in bytes, also where it comes whole among small ones', async () => {
    const action = listPetsStream.with({ maxItemSize: 10 });
    const { items, response } = await read(action(), ['"12345678"\n"€€"\n"€€€"\n1\n'], NDJSON);
    expect(items).toEqual(['12345678', '€€']);
    expect(response.status).toBe('PARSE');
  });
});

describe('validate', () => {
  const wire = ['event: removed\ndata: 1\n\nevent: added\ndata: {"id":"x","name":"a"}\n\n'];

  it('fails the call at the first item that breaks the spec', async () => {
    const options = { validate: { validators } };
    const { items, response } = await read(watchPetsStream(), wire, undefined, options);
    expect(items).toEqual([{ event: 'removed', data: 1 }]);
    expect(response).toMatchObject({ status: 'CONTRACT', issues: [{ path: 'item.data.id' }] });
  });

  it('only reports it with onMismatch', async () => {
    const validate = { validators, onMismatch: vi.fn() };
    const { items, response } = await read(watchPetsStream(), wire, undefined, { validate });
    expect([items.length, response, validate.onMismatch.mock.calls.length]).toEqual([
      2,
      undefined,
      1,
    ]);
  });
});
