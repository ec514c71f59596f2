import { useSuspenseQuery } from 'openapi-gambit/react';
import { Suspense } from 'react';
import { useSelector } from 'react-redux';
import { expect, it, vi } from 'vitest';
import { getItem, renameItem } from '../generated/calls/index.js';
import { item, rename } from '../support/heldStore.js';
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
