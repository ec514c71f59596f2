import fc from 'fast-check';
import { hasNotSucceeded } from 'openapi-gambit';
import { readFileSync } from 'node:fs';
import { afterEach, beforeEach, expect, it, vi } from 'vitest';
import { getItem, getPhoto, listItems, renameItem } from '../generated/calls/index.js';
import { heldStore, item, rename, settle } from '../support/heldStore.js';

let warn;
beforeEach(() => {
  warn = vi.spyOn(console, 'warn').mockImplementation(() => {});
});
afterEach(() => vi.restoreAllMocks());

const throughJson = value => JSON.parse(JSON.stringify(value));

async function busyState() {
  const { dispatch, server, getState } = heldStore();
  dispatch(getItem({ id: 1 }));
  await server.answer('GET', item(1));
  dispatch(getItem({ id: 2 }));
  await server.answer('GET', { detail: 'gone' }, 404);
  dispatch(getPhoto({ itemId: 1 }));
  await settle();
  server.open()[0].respond(new Response(new Blob(['png'], { type: 'image/png' })));
  await settle();
  dispatch(listItems.with({ cycleId: 'list' })());
  const optimistic = (_, patch) => patch(getItem, { id: 1 }, () => item(1, 'unsaved'));
  dispatch(renameItem.with({ optimistic })(rename(1, 'unsaved')));
  return getState();
}

it('is plain JSON', async () => {
  const state = await busyState();
  expect(throughJson(state)).toStrictEqual(state);
});

it.each([throughJson, state => state])('comes back with nothing in flight (%#)', async save => {
  const { getState, dispatch } = heldStore({ preloaded: save(await busyState()) });
  const state = getState();
  expect(getItem.select({ id: 1 })(state).data).toEqual(item(1));
  expect(getItem.select({ id: 2 })(state).error.body).toEqual({ detail: 'gone' });
  expect(listItems.select()(state)).toEqual({ status: 'idle', isFetching: false });
  expect(state.gambit.pending).toEqual({ list: false });
  expect(dispatch(getItem({ id: 1 }, hasNotSucceeded))).toBe(false);
  expect(warn).not.toHaveBeenCalled();
});

it('comes back without its Blobs', async () => {
  const state = await busyState();
  expect(getPhoto.select({ itemId: 1 })(state).data).toBeInstanceOf(Blob);
  const { getState } = heldStore({ preloaded: throughJson(state) });
  expect(getPhoto.select({ itemId: 1 })(getState()).status).toBe('idle');
});

it('opens a slice that was saved in format version 1', () => {
  const gambit = JSON.parse(readFileSync(new URL('slice-v1.json', import.meta.url), 'utf8'));
  const { getState, dispatch } = heldStore({ preloaded: { gambit } });
  for (let id = 0; id < 12; id++) {
    expect(getItem.select({ id })(getState()).data).toEqual(item(id));
    expect(dispatch(getItem({ id }, hasNotSucceeded))).toBe(false);
  }
  expect(getState().gambit.failed).toEqual({ list: true });
  expect(warn).not.toHaveBeenCalled();
});

it.each([null, 'text', 7, [], {}, { version: 2 }, { version: 1 }])(
  'starts empty, with a warning, from %j',
  gambit => {
    const { getState } = heldStore({ preloaded: { gambit } });
    expect(getState().gambit).toEqual(heldStore().getState().gambit);
    expect(warn.mock.calls).toEqual([[expect.stringContaining('starts empty')]]);
  },
);

it('goes on working whichever part of it is damaged', async () => {
  const saved = throughJson((await busyState()).gambit);
  const pathsIn = (value, path = []) =>
    value && typeof value === 'object'
      ? Object.keys(value).flatMap(key => [[...path, key], ...pathsIn(value[key], [...path, key])])
      : [];
  const damage = fc.constantFrom(undefined, null, 'text', -1, [], {}, [null], true);
  const property = fc.asyncProperty(
    fc.constantFrom(...pathsIn(saved)),
    damage,
    async (path, put) => {
      const gambit = structuredClone(saved);
      path.slice(0, -1).reduce((value, key) => value[key], gambit)[path.at(-1)] = put;
      const client = { fetch: async () => Response.json(item(1, 'fresh')) };
      const { dispatch, getState } = heldStore({ preloaded: { gambit }, client });
      await dispatch(renameItem.with({ cycleId: 'list' })(rename(1, 'a')));
      await dispatch(getItem({ id: 1 }));
      expect(getItem.select({ id: 1 })(getState()).data).toEqual(item(1, 'fresh'));
    },
  );
  await fc.assert(property, { seed: 1, numRuns: 500 });
});
