import { configureStore, createAsyncThunk } from '@reduxjs/toolkit';
import { createMiddleware, createStagedAction, gambitReducer, invalidate } from 'openapi-gambit';
import { afterEach, expect, it, vi } from 'vitest';
import { createApi, getItem, getPhoto, renameItem, uploadPhoto } from '../generated/calls/index.js';
import { heldFetch, item, rename } from '../support/heldStore.js';

afterEach(() => vi.restoreAllMocks());

it.each(['prepend', 'concat'])('works with configureStore, by %s, with no warning', async place => {
  const warnings = [vi.spyOn(console, 'warn'), vi.spyOn(console, 'error')];
  const server = heldFetch();
  const gambit = createMiddleware(createApi({ fetch: server.fetch }));
  // The checks also warn when a busy machine makes them slow, which is not under test.
  const checks = { immutableCheck: { warnAfter: 1e6 }, serializableCheck: { warnAfter: 1e6 } };
  const { dispatch, getState } = configureStore({
    reducer: { gambit: gambitReducer() },
    middleware: defaults => defaults(checks)[place](gambit),
  });

  const load = createAsyncThunk('load', (id, thunk) => thunk.dispatch(getItem({ id })).unwrap());
  const loading = dispatch(load(1));
  await server.answer('GET', item(1));
  expect((await loading).payload).toEqual(item(1));

  const optimistic = (_, patch) => patch(getItem, { id: 1 }, old => ({ ...old, name: 'new' }));
  dispatch(renameItem.with({ optimistic, cycleId: 'c' })(rename(1, 'new')));
  await server.answer('PATCH', { detail: '' }, 422);
  dispatch(invalidate(getItem));

  const photo = new File(['png'], 'a.png');
  const upload = dispatch(uploadPhoto({ itemId: 1, requestBody: { photo, caption: 'a' } }));
  await server.answer('POST');
  expect((await upload).requestBody.photo).toBe(photo);
  expect((await upload).meta.args.requestBody.photo).toBe(photo);
  expect((await server.requests.at(-1).request.formData()).get('photo').name).toBe('a.png');

  const download = dispatch(getPhoto({ itemId: 1 }));
  await vi.waitFor(() => server.open()[0].respond(new Response(photo)));
  expect(await (await download).body.text()).toBe('png');
  expect(getPhoto.select({ itemId: 1 })(getState()).data).toBe((await download).body);

  const failing = createStagedAction('FAIL', () => () => Promise.reject(new Error('no')), {
    kind: 'read',
  });
  expect((await dispatch(failing({ files: [photo] }))).files).toEqual([photo]);

  for (const spy of warnings) expect(spy).not.toHaveBeenCalled();
});
