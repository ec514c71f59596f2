import { JSDOM } from 'jsdom';
import { createStagedAction, withProgress } from 'openapi-gambit';
import { afterEach, describe, expect, it, vi } from 'vitest';
import { getPhoto, listPets, uploadPhoto } from '../generated/streams/index.js';
import { tailLogStream } from '../generated/streams/streams.js';
import { inTurn, json, loopback, never, reply } from '../http/loopback.js';
import { pushedFetch, storeFor } from './support.js';

const bytes = Buffer.from(Array.from({ length: 3000 }, (_, index) => index % 256));
const upload = withProgress(uploadPhoto);
const photo = { petId: 1, requestBody: new Blob([bytes], { type: 'image/png' }) };
const progressOf = actions => actions.flatMap(({ progress = [] }) => progress);

afterEach(() => {
  vi.unstubAllGlobals();
  vi.useRealTimers();
});

describe('a download', () => {
  it('reports up to its size before DONE, with every byte intact', async () => {
    const { baseUrl } = await loopback(reply(200, bytes, 'image/png', { 'content-length': 3000 }));
    const { dispatch, actions } = storeFor({ baseUrl });
    const blob = await dispatch(withProgress(getPhoto)({ petId: 1 })).unwrap();
    expect([blob.type, Buffer.from(await blob.arrayBuffer())]).toEqual(['image/png', bytes]);
    expect(actions.at(-2)).toMatchObject({
      type: 'GET_PHOTO_PROGRESS',
      petId: 1,
      progress: { direction: 'down', loaded: 3000, total: 3000 },
    });
  });

  it('reports at most ten times a second, with no total where none is known', async () => {
    vi.useFakeTimers();
    const { fetch, connections } = pushedFetch('image/png');
    const { dispatch, actions } = storeFor({ fetch });
    const call = dispatch(withProgress(getPhoto)({ petId: 1 }));
    for (let sent = 0; sent < 300; sent++) {
      await vi.advanceTimersByTimeAsync(10);
      connections[0].write('x');
    }
    connections[0].end();
    await call;
    const times = actions.filter(withProgress(getPhoto).matchProgress).map(({ meta }) => meta.at);
    expect(times.length).toBeGreaterThan(15);
    times.slice(10).forEach((time, index) => expect(time - times[index]).toBeGreaterThan(1000));
    expect(progressOf(actions).at(-1)).toStrictEqual({ direction: 'down', loaded: 300 });
  });

  it('fills the cache of the action that it was made from, and keeps its options', async () => {
    const { baseUrl, seen } = await loopback(json(200, []));
    const { dispatch, store, stages } = storeFor({ baseUrl });
    await dispatch(withProgress(listPets.with({ headers: { a: 1 } })).with({ retry: 1 })());
    expect(listPets.select()(store.getState()).data).toEqual([]);
    expect([seen[0].headers.a, stages()]).toEqual(['1', ['STARTING', 'PROGRESS', 'DONE']]);
  });
});

describe('an upload by XMLHttpRequest', () => {
  async function inPage(answer, options = {}) {
    const { baseUrl, seen } = await loopback(answer);
    const { XMLHttpRequest, Blob, location } = new JSDOM('', { url: baseUrl }).window;
    const opened = vi.spyOn(XMLHttpRequest.prototype, 'open');
    vi.stubGlobal('XMLHttpRequest', XMLHttpRequest);
    vi.stubGlobal('location', location);
    // Node's own `fetch` and ours go on using Node's.
    const file = { petId: 1, requestBody: new Uint8Array(bytes) };
    vi.stubGlobal(
      'Blob',
      class extends globalThis.Blob {
        static [Symbol.hasInstance] = value => value instanceof Blob;
      },
    );
    const app = storeFor({ baseUrl, ...options });
    return { ...app, seen, opened, send: (action = upload) => app.dispatch(action(file)) };
  }

  it('has the same bytes, credentials, refresh and middleware', async () => {
    let token = 'old';
    const statuses = [];
    const { send, seen, opened, actions } = await inPage(
      inTurn(reply(401), reply(204, '', '', { etag: 'v2' })),
      {
        auth: { bearer: () => token },
        refreshAuth: () => !!(token = 'new'),
        middleware: [
          {
            onRequest: ({ request }) => request.headers.set('x-trace', 't'),
            onResponse: ({ response }) => void statuses.push(response.status),
          },
        ],
      },
    );
    expect((await send()).meta).toMatchObject({ status: 204, headers: { etag: 'v2' } });
    expect(seen[1]).toMatchObject({
      bytes,
      headers: { authorization: 'Bearer new', 'x-trace': 't' },
    });
    expect([statuses, opened.mock.calls.length]).toEqual([[401, 204], 2]);
    expect(progressOf(actions)[0]).toEqual({ direction: 'up', loaded: 0, total: 3000 });
  });

  it('has the same failures', async () => {
    const { send } = await inPage(
      inTurn(json(413, { reason: 'é' }), response => response.destroy(), never),
    );
    vi.spyOn(console, 'error').mockImplementation(() => {});
    expect((await send()).response).toMatchObject({ status: 413, body: { reason: 'é' } });
    expect((await send()).response.status).toBe('NETWORK');
    expect((await send(upload.with({ timeout: 50 }))).response.status).toBe('TIMEOUT');
  });

  it('closes its connection when it is aborted, and reports no more', async () => {
    const closed = vi.fn();
    const { send, seen, stages } = await inPage(response => response.on('close', closed));
    const call = send();
    await vi.waitFor(() => expect(seen).toHaveLength(1));
    call.abort();
    await vi.waitFor(() => expect(closed).toHaveBeenCalled());
    expect(stages().at(-1)).toBe('FAILED');
  });

  it.each([{ fetch: request => fetch(request) }, { redirect: 'error' }, { credentials: 'omit' }])(
    'gives way to fetch for an option that it could not honour: %o',
    async options => {
      const { send, opened } = await inPage(reply(204), options);
      expect([(await send()).type, opened.mock.calls]).toEqual([upload.DONE, []]);
    },
  );
});

it('an upload by fetch reports its start and its end', async () => {
  const { baseUrl, seen } = await loopback();
  const { dispatch, actions } = storeFor({ baseUrl });
  await dispatch(upload(photo));
  expect(progressOf(actions).map(({ loaded, total }) => [loaded, total])).toEqual([
    [0, 3000],
    [3000, 3000],
  ]);
  expect(seen[0].bytes).toEqual(bytes);
});

it.each([
  [tailLogStream, /is a stream/],
  [createStagedAction('OWN', () => () => 1), /hand-written method/],
  [undefined, /expected a staged action/],
])('refuses what it cannot measure: %#', (action, message) =>
  expect(() => withProgress(action)).toThrow(message),
);
