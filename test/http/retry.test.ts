import { createMiddleware, HttpError } from 'openapi-gambit';
import { applyMiddleware, legacy_createStore as createStore } from 'redux';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { attempt } from '../../src/runtime/http/attempt.js';
import { addThing, createApi, getThing } from '../generated/wire/index.js';
import { inTurn, json, loopback, never, reply } from './loopback.js';

const twice = { count: 2, delay: () => 0 };
const drop = response => response.destroy();

async function setUp(answer, options) {
  const { baseUrl, seen } = await loopback(answer);
  const types = [];
  const middleware = createMiddleware(createApi({ baseUrl, ...options }));
  const store = createStore((_, { type }) => types.push(type), applyMiddleware(middleware));
  return { ...store, seen, types };
}

describe('over HTTP', () => {
  it('gets past each passing fault inside one STARTING', async () => {
    const faults = [drop, reply(408), reply(429), json(500, {}), reply(502, '<p>', 'text/html')];
    const retry = { count: 5, delay: () => 0 };
    const { dispatch, types } = await setUp(inTurn(...faults, json(200, 'ok')), { retry });
    expect(await dispatch(getThing()).unwrap()).toBe('ok');
    expect(types.slice(1)).toEqual(['GET_THING_STARTING', 'GET_THING_DONE']);
  });

  it.each([
    ['by default', getThing, 503, undefined, 1],
    ['up to the count', getThing, 503, twice, 3],
    ['for a 404', getThing, 404, twice, 1],
    ['for a POST', addThing, 503, twice, 1],
    ['for a POST whose action asks', addThing.with({ retry: twice }), 503, undefined, 3],
    ['for a POST that `when` allows', addThing, 409, { ...twice, when: f => f.status === 409 }, 3],
    ['where `when` refuses', getThing, 503, { ...twice, when: () => false }, 1],
    ['where the action turns it off', getThing.with({ retry: 0 }), 503, twice, 1],
  ])('counts its tries %s', async (_, action, status, retry, tries) => {
    const { dispatch, seen } = await setUp(json(status, {}), { retry });
    const { response } = await dispatch(action({ requestBody: 1 }));
    expect([response.status, seen.length]).toEqual([status, tries]);
    expect(new Set(seen.map(({ text }) => text)).size).toBe(1);
  });

  it("honours Retry-After, even on a proxy's page", async () => {
    const busy = reply(503, '<p>', 'text/html', { 'retry-after': '1' });
    const { dispatch, seen } = await setUp(inTurn(busy, json(200, {})), { retry: twice });
    await dispatch(getThing()).unwrap();
    expect(seen[1].at - seen[0].at).toBeGreaterThanOrEqual(990);
  });
});

describe('attempt', () => {
  /** The clock's time at each try, and the outcome. */
  async function tries(failure, options, run = async () => ({ ok: false, failure })) {
    vi.useFakeTimers({ now: 0 });
    onTestFinished(() => void vi.useRealTimers());
    const times = [];
    const running = attempt(() => (times.push(Date.now()), run()), {
      idempotent: true,
      ...options,
    });
    options.meanwhile?.();
    await vi.runAllTimersAsync();
    return { times, outcome: await running, endedAt: Date.now() };
  }

  it('doubles its wait, with jitter, up to a cap', async () => {
    const { times } = await tries({ status: 'NETWORK' }, { retry: 9 });
    const shares = times
      .slice(1)
      .map((time, index) => (time - times[index] - 1) / Math.min(300 * 2 ** index, 15_000));
    expect(shares.filter(share => share > 0.49 && share <= 1)).toHaveLength(9);
    expect(new Set(shares).size).toBeGreaterThan(1);
  });

  it.each([
    ['120', [0, 120_001]],
    [new Date(9000).toUTCString(), [0, 9001]],
    ['soon', [0, 1]],
    ['86400', [0]],
  ])("reads an HttpError's Retry-After of %s", async (after, times) => {
    const error = new HttpError({ status: 429, message: '', headers: { 'retry-after': after } });
    expect((await tries(error, { retry: { count: 1, delay: () => 0 } })).times).toEqual(times);
  });

  it.each([
    ['one level down', { response: { status: 404 } }],
    ['beside a `response` that is only text', { status: 404, response: 'Not found' }],
  ])("finds the status of another library's error %s", async (_, fields) => {
    const error = Object.assign(new Error(), fields);
    expect((await tries(error, { retry: 1 })).times).toEqual([0]);
  });

  it('ends at once on an abort, while it waits or runs, and leaves no timer', async () => {
    for (const run of [undefined, () => new Promise(never)]) {
      const controller = new AbortController();
      const meanwhile = () => setTimeout(() => controller.abort(), 50);
      const options = { signal: controller.signal, retry: 3, timeout: 1000, meanwhile };
      expect(await tries(new Error('lost'), options, run)).toMatchObject({
        times: [0],
        endedAt: 50,
        outcome: { failure: { status: 'ABORTED' } },
      });
    }
  });

  it('times each try, and retries a timeout only where `when` says', async () => {
    const hang = () => new Promise(never);
    const when = ({ status }) => status === 'TIMEOUT';
    expect((await tries(null, { timeout: 10, retry: twice }, hang)).times).toEqual([0]);
    const asked = await tries(null, { timeout: 10, retry: { ...twice, when } }, hang);
    expect(asked.times).toEqual([0, 11, 22]);
  });
});
