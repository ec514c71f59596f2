import { act } from '@testing-library/react';
import { useQuery } from 'openapi-gambit/react';
import { hydrateRoot } from 'react-dom/client';
import { renderToString } from 'react-dom/server';
import { Provider } from 'react-redux';
import { expect, it, vi } from 'vitest';
import { getItem } from '../generated/calls/index.js';
import { heldStore, item, settle } from '../support/heldStore.js';
import { watchConsole } from '../support/renderInStore.js';

watchConsole();

function Item({ id }) {
  const { data, status, isFetching } = useQuery(getItem, { id });
  return <p>{`${data?.name ?? status}${isFetching ? '…' : ''};`}</p>;
}
const App = props => (
  <Provider {...props}>
    <Item id={1} />
    <Item id={2} />
    <Item id={3} />
  </Provider>
);

it.each([false, true])(
  'hydrates with no mismatch or second request (serverState: %s)',
  async has => {
    const onServer = heldStore();
    for (const id of [1, 2]) {
      onServer.dispatch(getItem({ id }));
      await onServer.server.answer('GET', item(id));
    }
    for (const id of [2, 3]) onServer.dispatch(getItem({ id }));
    // A server has no window, and react-redux chose its effects when it saw jsdom's.
    const container = document.createElement('div');
    container.innerHTML = renderToString(<App store={onServer.store} />);
    console.error.mockClear();
    const saved = JSON.parse(JSON.stringify(onServer.getState()));
    expect(container.textContent).toBe('item 1;item 2;pending…;');

    const { store, server } = heldStore({ preloaded: saved });
    const onRecoverableError = vi.fn();
    const app = <App store={store} serverState={has ? saved : undefined} />;
    const root = await act(async () => hydrateRoot(container, app, { onRecoverableError }));
    await act(() => server.answer('GET /items/3', item(3)));
    expect(container.textContent).toBe('item 1;item 2;item 3;');
    expect(server.lines()).toEqual(['GET /items/3']);
    expect(onRecoverableError).not.toHaveBeenCalled();
    await act(async () => root.unmount());
  },
);

it('shares nothing between two stores', async () => {
  const [first, second] = [heldStore(), heldStore()];
  first.dispatch(getItem({ id: 1 }));
  second.dispatch(getItem({ id: 1 }));
  await first.server.answer('GET', item(1));
  first.dispatch({ type: 'LOGOUT' });
  await settle();
  expect(second.server.open()).toHaveLength(1);
  expect(getItem.select({ id: 1 })(second.getState()).status).toBe('pending');
});
