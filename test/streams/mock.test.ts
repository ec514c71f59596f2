import { expect, it } from 'vitest';
import { chat, listPets } from '../generated/streams/index.js';
import { createMock } from '../generated/streams/mock.js';
import * as streams from '../generated/streams/streams.js';
import { validators } from '../generated/streams/validators.js';
import { collect, storeFor } from './support.js';

const args = { requestBody: { prompt: 'hi' } };
function mocked() {
  const mock = createMock();
  return { mock, ...storeFor({ fetch: mock.fetch, validate: { validators } }) };
}

it.each(Object.keys(streams))('the mock makes up valid items for %s', async name => {
  const { mock, dispatch } = mocked();
  expect((await collect(dispatch(streams[name](args)))).length).toBeGreaterThan(2);
  expect(mock.calls).toMatchObject([{ constant: streams[name].constant, status: 200 }]);
});

it('an operation that offers JSON too still answers its first action with that', async () => {
  const { dispatch } = mocked();
  expect(await dispatch(chat(args)).unwrap()).toEqual({ text: expect.any(String) });
  expect(await dispatch(listPets()).unwrap()).toBeInstanceOf(Array);
});

it('the items that a test chooses arrive as they were given', async () => {
  const { mock, dispatch } = mocked();
  const body = [
    { event: 'note', data: ' two\nlines' },
    { event: 'removed', data: 7, id: 'a' },
  ];
  mock.on(streams.watchPetsStream, { status: 200, body });
  mock.once(streams.watchPetsStream, { status: 403 });
  expect((await dispatch(streams.watchPetsStream())).response.body.reason).toBeTypeOf('string');
  expect(await collect(dispatch(streams.watchPetsStream()))).toEqual(body);
});

it('a client that reconnects gets each made-up event once', async () => {
  const { mock, dispatch } = mocked();
  const items = await collect(dispatch(streams.tailLogStream.with({ reconnect: true })()));
  expect(items.map(({ id }) => id)).toEqual(items.map((_, index) => `${index + 1}`));
  expect(mock.calls.map(({ status }) => status)).toEqual([200, 204]);
});
