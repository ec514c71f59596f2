import { useMutation } from 'openapi-gambit/react';
import { expect, it, vi } from 'vitest';
import { renameItem } from '../generated/calls/index.js';
import { item, rename } from '../support/heldStore.js';
import { renderInStore, watchConsole } from '../support/renderInStore.js';

watchConsole();

let send, state;
function Rename(options) {
  [send, state] = useMutation(renameItem, options);
  return `${state.error?.status ?? state.data?.name ?? state.status}`;
}

it('goes through its states, with one function and the latest options', async () => {
  const { text, answer, run, show } = await renderInStore(<Rename />);
  const first = send;
  const postDone = vi.fn();
  await show(<Rename postDone={postDone} />);
  expect([text(), send]).toEqual(['idle', first]);
  await run(() => send(rename(1, 'a')));
  expect(text()).toBe('pending');
  await answer('PATCH', { detail: '' }, 422);
  expect(text()).toBe('422');
  await run(() => send(rename(1, 'b')));
  await answer('PATCH', item(1, 'b'));
  expect(text()).toBe('b');
  expect(postDone).toHaveBeenCalledOnce();
  await run(state.reset);
  expect(text()).toBe('idle');
});

it('shows the latest call, whichever ends last', async () => {
  const { text, answer, run } = await renderInStore(<Rename />);
  await run(() => [send(rename(1, 'a')), send(rename(2, 'b'))]);
  await answer('PATCH /items/2', item(2, 'b'));
  await answer('PATCH /items/1', item(1, 'a'));
  expect(text()).toBe('b');
});

it('shows no error for an abort, and forgets its data on a reset', async () => {
  const { text, answer, run, dispatch } = await renderInStore(<Rename />);
  await run(() => send(rename(1, 'a')).abort());
  expect(text()).toBe('idle');
  await run(() => send(rename(1, 'a')));
  await answer('PATCH', item(1, 'private'));
  await dispatch({ type: 'LOGOUT' });
  expect(text()).toBe('idle');
});

it('lets a write finish after it unmounts', async () => {
  const { answer, run, show, types } = await renderInStore(<Rename />);
  await run(() => send(rename(1, 'a')));
  await show(null);
  await answer('PATCH', item(1));
  expect(types().at(-1)).toBe('RENAME_ITEM_DONE');
});

it('keeps a 401 that the app answers with a reset', async () => {
  const postFail = dispatch => dispatch({ type: 'LOGOUT' });
  const { text, answer, run } = await renderInStore(<Rename postFail={postFail} />);
  await run(() => send(rename(1, 'a')));
  await answer('PATCH', {}, 401);
  expect(text()).toBe('401');
});
