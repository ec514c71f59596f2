import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { currentCredentials } from '../../src/runtime/http/currentCredentials.js';
import { createExchange } from '../../src/runtime/http/exchange.js';
import { retryDelay } from '../../src/runtime/http/retry.js';
import * as backends from '../generated/backends/index.js';
import {
  apiOn,
  failureOf,
  inTurn,
  json,
  loopback,
  partsOf,
  reply,
  withGlobal,
} from './loopback.js';

const store = { getState: () => 'STATE', dispatch: () => {} };

async function exchange({ endpoint }, args, options, attempt) {
  const { baseUrl, seen } = await loopback();
  const send = createExchange(endpoint.api, { baseUrl, ...options });
  return { outcome: await send(endpoint, args, { store, ...attempt }), seen };
}

describe("a call's own headers", () => {
  it("win over the client's, and may come from the arguments", async () => {
    const options = { headers: { A: 'client', B: 'client' }, auth: { key: 'k', bearer: 'b' } };
    const headers = ({ theme }) => ({ a: theme, b: null, Authorization: 'Own', 'If-Match': 'v2' });
    const args = { theme: 'dark', 'If-Match': 'v1' };
    const { seen } = await exchange(backends.postKeyed, args, options, { headers });
    expect(seen[0].headers).toMatchObject({ a: 'dark', authorization: 'Own', 'if-match': 'v2' });
    expect(seen[0].headers).not.toHaveProperty('b');
  });

  it("replace a body's Content-Type, unless that has its boundary", async () => {
    const attempt = { headers: { 'Content-Type': 'a/b' } };
    const plain = await exchange(backends.postKeyed, { requestBody: 1 }, {}, attempt);
    const parts = await exchange(backends.importFile, { requestBody: { note: 'a' } }, {}, attempt);
    expect(plain.seen[0].headers['content-type']).toBe('a/b');
    expect(await partsOf(parts.seen[0])).toEqual([['note', 'a']]);
  });

  it('are ARGS with a line break', async () => {
    const { outcome, seen } = await exchange(backends.logIn, {}, {}, { headers: { a: 'b\nc' } });
    expect([outcome.failure.status, seen]).toEqual(['ARGS', []]);
  });
});

it.each([
  ['postKeyed', 'X-Tenant: STATE\nauth.key: k\nauth.bearer: b'],
  ['getShelf', 'X-Tenant: STATE\nauth.bearer: b'],
  ['logIn', 'X-Tenant: STATE'],
])('tells the credentials of %s alike, sent or not', async (name, credentials) => {
  const headers = ({ getState }) => ({ 'X-Tenant': getState() });
  const options = { headers, auth: { key: async () => 'k', bearer: 'b' } };
  const onSend = vi.fn();
  await exchange(backends[name], { name: 'shelves/1' }, options, { onSend });
  expect(onSend.mock.calls).toEqual([[expect.any(Request), credentials]]);
  expect(await currentCredentials(options, backends[name].endpoint, store)).toBe(credentials);
});

describe('middleware', () => {
  const throwing = {
    async onResponse({ response }) {
      if (!response.ok) throw new Error(await response.text());
    },
  };
  const reading = { onResponse: async ({ response }) => void (await response.text()) };

  it.each([throwing, reading])('cannot hide an error status (%#)', async each => {
    const options = { middleware: [each], retry: 2 };
    const { api, seen } = await apiOn(backends, json(404, { why: 'gone' }), options);
    expect(await failureOf(api.getReport())).toMatchObject({ status: 404, body: { why: 'gone' } });
    expect(seen).toHaveLength(1);
  });

  it('that throws leaves a 401 to refreshAuth', async () => {
    const options = { middleware: [throwing], refreshAuth: () => true };
    const { api } = await apiOn(backends, inTurn(reply(401), json(200, 'a')), options);
    expect(await api.getName()).toBe('a');
  });

  it('is given headers and cookies in params, and keeps its `this`', async () => {
    class Recorder {
      #seen = [];
      onRequest = undefined;
      onResponse({ params }) {
        this.#seen.push(params);
      }
      seen = () => this.#seen;
    }
    const recorder = new Recorder();
    const { api } = await apiOn(backends, undefined, { middleware: [recorder] });
    await api.postKeyed({ 'If-Match': 'v1', theme: 'dark' });
    expect(recorder.seen()).toEqual([
      { path: {}, query: {}, header: { 'If-Match': 'v1' }, cookie: { theme: 'dark' } },
    ]);
  });

  it('runs in order on the way out, and in reverse on the way back', async () => {
    const log = [];
    const named = name => ({
      onRequest({ request }) {
        log.push(`${name} out`);
        return new Request(`${request.url}/${name}`);
      },
      onError({ request }) {
        log.push(`${name} error`);
        return name === 'a' ? Response.json(new URL(request.url).pathname) : undefined;
      },
      onResponse: () => void log.push(`${name} back`),
    });
    const options = { middleware: [named('a'), named('b')] };
    const { api } = await apiOn(backends, response => response.destroy(), options);
    expect(await api.getName()).toBe('/name/a/b');
    expect(log).toEqual(['a out', 'b out', 'b error', 'a error', 'b back', 'a back']);
  });

  it('must have a hook', () => {
    expect(() => backends.createApi({ middleware: [() => {}] })).toThrow('`onRequest`');
  });
});

it.each(['Sun Nov  6 08:49:37 1994', 'Sunday, 06-Nov-94 08:49:37 GMT'])(
  'reads the Retry-After date %s as GMT in any zone',
  date => {
    vi.stubEnv('TZ', 'Asia/Tokyo');
    vi.setSystemTime('1994-11-06T08:49:30Z');
    onTestFinished(() => void vi.useRealTimers().unstubAllEnvs());
    const outcome = { failure: { status: 503 }, headers: { 'retry-after': date } };
    expect(retryDelay(1, 1, outcome, true)).toBe(7000);
  },
);

it("names the fix where Request is missing, as under Jest's jsdom", async () => {
  const { api } = await apiOn(backends, undefined, { fetch: vi.fn() });
  withGlobal('Request', undefined);
  expect(await failureOf(api.getName())).toEqual({
    status: 'ARGS',
    message: expect.stringMatching(/Request is not defined.*jest-fixed-jsdom/),
  });
});
