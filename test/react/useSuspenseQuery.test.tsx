import { act } from '@testing-library/react';
import { useSuspenseQuery } from 'openapi-gambit/react';
import { Suspense } from 'react';
import { hydrateRoot } from 'react-dom/client';
import { Provider, useSelector } from 'react-redux';
import { expect, it, vi } from 'vitest';
import { getItem, renameItem } from '../generated/calls/index.js';
import { heldStore, item, rename, settle } from '../support/heldStore.js';
import { Boundary, renderInStore, watchConsole } from '../support/renderInStore.js';

const { expectErrors } = watchConsole();

const Name = ({ id }) => useSuspenseQuery(getItem, { id }, { staleTime: 0 }).data.name;
// Would be updated in the middle of a render, if the hook dispatched during one.
const Bystander = () => (useSelector(state => state.gambit), null);
const screen = (id, key = 'first') => (
  <Boundary key={key}>
    <Bystander />
    <Suspense fallback="waiting" children={<Name id={id} />} />
  </Boundary>
);

it('suspends until one request is answered, and not for a refetch', async () => {
  const { text, answer, server, dispatch, show } = await renderInStore(screen(1));
  expect(text()).toBe('waiting');
  await answer('GET', item(1));
  expect([text(), server.requests.length]).toEqual(['item 1', 1]);
  await dispatch(renameItem(rename(1, 'new')));
  await answer('PATCH', item(1));
  expect(text()).toBe('item 1');
  await answer('GET', item(1, 'new'));
  expect(text()).toBe('new');
  await show(screen(2));
  await answer('GET /items/2', item(2));
  expect(text()).toBe('item 2');
});

it('suspends again after a reset, for one request', async () => {
  const { text, answer, server, dispatch } = await renderInStore(screen(1));
  await answer('GET', item(1, 'private'));
  await dispatch({ type: 'LOGOUT' });
  expect(text()).toBe('waiting');
  await answer('GET', item(1));
  expect([text(), server.requests.length]).toEqual(['item 1', 2]);
});

it('throws a failure to the boundary without looping, and tries again on a later mount', async () => {
  expectErrors();
  vi.useFakeTimers({ toFake: ['Date'] });
  const { text, answer, server, show } = await renderInStore(screen(1));
  await answer('GET', { detail: '' }, 404);
  expect(text()).toMatch(/^caught: .*404/);
  expect(server.requests).toHaveLength(1);
  vi.setSystemTime(Date.now() + 600);
  await show(screen(1, 'second'));
  await answer('GET', item(1));
  expect(text()).toBe('item 1');
});

it('forgets a failure that nobody saw at a reset', async () => {
  const { text, answer, show, dispatch } = await renderInStore(screen(1));
  await show(null);
  await answer('GET', { detail: '' }, 401);
  await dispatch({ type: 'LOGOUT' });
  await show(screen(1));
  await answer('GET', item(1));
  expect(text()).toBe('item 1');
});

it('throws the 401 where refreshAuth answers it with a reset', async () => {
  expectErrors();
  const refreshAuth = async ({ dispatch }) => (dispatch({ type: 'LOGOUT' }), false);
  const { text, answer, server } = await renderInStore(screen(1), { client: { refreshAuth } });
  await answer('GET', { detail: '' }, 401);
  expect(text()).toMatch(/^caught: .*401/);
  expect(server.requests).toHaveLength(1);
});

it("takes turns with another read of the same 'latest' id", async () => {
  const latest = getItem.with({ id: 'one', concurrency: 'latest' });
  const Turn = ({ id }) => useSuspenseQuery(latest, { id }).data.name;
  const both = [1, 2].map(id => <Suspense key={id} children={<Turn id={id} />} />);
  const { text, answer } = await renderInStore(both);
  await answer('GET /items/2', item(2));
  await answer('GET /items/1', item(1));
  expect(text()).toBe('item 1item 2');
});

it('hydrates from the store where serverState lacks the read', async () => {
  const { store, server } = heldStore();
  const container = document.createElement('div');
  container.innerHTML = '<!--$-->item 1<!--/$-->';
  const app = (
    <Provider store={store} serverState={store.getState()}>
      <Suspense children={<Name id={1} />} />
    </Provider>
  );
  const root = await act(async () => hydrateRoot(container, app));
  await act(() => server.answer('GET', item(1)));
  await act(settle);
  expect([container.textContent, server.requests.length]).toEqual(['item 1', 1]);
  await act(async () => root.unmount());
});
