// With React's own scheduler and real timers: no `act`, which neither slices a render nor throttles a commit.
import { useInfiniteQuery, useSuspenseQuery } from 'openapi-gambit/react';
import { Component, Suspense, useEffect } from 'react';
import { createRoot } from 'react-dom/client';
import { Provider } from 'react-redux';
import { expect, it, onTestFinished, vi } from 'vitest';
import { getItem, listItems } from '../generated/calls/index.js';
import { heldStore, page } from '../support/heldStore.js';
import { watchConsole } from '../support/renderInStore.js';

const { expectErrors } = watchConsole();

class Retry extends Component {
  state = { error: undefined };
  static getDerivedStateFromError = error => ({ error });
  render() {
    const retry = () => this.setState({ error: undefined });
    return this.state.error ? <button onClick={retry}>failed;</button> : this.props.children;
  }
}
const Name = ({ id }) => useSuspenseQuery(getItem, { id }).data.name;

/** Long enough for React to yield after it. */
function Slow() {
  for (const end = performance.now() + 6; performance.now() < end;);
  return null;
}
const widget = id => (
  <Retry key={id}>
    <Name id={id} />
  </Retry>
);

const until = check => vi.waitFor(check, { timeout: 10_000, interval: 5 });

function mount(ui, options?) {
  globalThis.IS_REACT_ACT_ENVIRONMENT = false;
  const { store, server } = heldStore(options);
  const container = document.body.appendChild(document.createElement('div'));
  const root = createRoot(container);
  onTestFinished(() => root.unmount());
  root.render(<Provider store={store}>{ui}</Provider>);
  return { server, container };
}

it('an effect that asks for more as each page is rendered gets them all', async () => {
  function All() {
    const next = ({ body }) => (body.items[0].id < 4 ? { cursor: `${body.items[0].id}` } : null);
    const { pages, fetchNext } = useInfiniteQuery(listItems, {}, { next });
    useEffect(fetchNext, [pages, fetchNext]);
    return pages.map(({ items }) => items[0].id).join();
  }
  const fetch = vi.fn(async ({ url }) => Response.json(page(Number(url.split('=')[1] ?? 0) + 1)));
  const { container } = mount(<All />, { client: { fetch } });
  await until(() => expect(container.textContent).toBe('1,2,3,4'));
  expect(fetch).toHaveBeenCalledTimes(4);
});

it('errors in a sliced render are shown once, and each press after that fetches', async () => {
  expectErrors();
  const { server, container } = mount(
    <Suspense fallback="waiting">
      {widget(1)}
      <Slow />
      {widget(2)}
      <Slow />
    </Suspense>,
  );
  const fail = async id => {
    await until(() => expect(server.open().map(held => held.line)).toContain(`GET /items/${id}`));
    await server.answer(`GET /items/${id}`, {}, 500);
  };
  await fail(1);
  await new Promise(done => setTimeout(done, 600));
  await fail(2);
  for (let presses = 0; presses < 3; presses++) {
    await until(() => expect(container.textContent).toBe('failed;failed;'));
    expect(server.requests).toHaveLength(2 + presses);
    container.querySelector('button').click();
    await fail(1);
  }
});
