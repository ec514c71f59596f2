import { fireEvent } from '@testing-library/react';
import {
  createContainer,
  useInfiniteQuery,
  useMutation,
  useQuery,
  useSuspenseQuery,
} from 'openapi-gambit/react';
import { Component, startTransition, Suspense, useState } from 'react';
import { describe, expect, it } from 'vitest';
import { deleteItem, getItem, listItems } from '../generated/calls/index.js';
import { item, page } from '../support/heldStore.js';
import { watchConsole } from '../support/renderInStore.js';
import { timedApp } from '../support/timedApp.js';

const { expectErrors } = watchConsole();

class Retry extends Component {
  state = { error: undefined };
  static getDerivedStateFromError = error => ({ error });
  render() {
    if (!this.state.error) return this.props.children;
    const retry = () => this.setState({ error: undefined });
    return <button onClick={retry}>{this.state.error.response.status};</button>;
  }
}
const Name = ({ id, ...options }) => `${useSuspenseQuery(getItem, { id }, options).data.name};`;
const waiting = children => <Suspense fallback="waiting;" children={children} />;
const widget = id => <Retry key={id} children={<Name id={id} />} />;
const idOf = line => Number(line.split('/')[2]);

it.each([
  [700, 1500],
  [1500, 700],
  [100, 9000],
])(
  'two widgets under one Suspense that fail after %i and %i ms: two requests, two errors',
  async (...delays) => {
    expectErrors();
    const app = await timedApp(waiting([0, 1].map(widget)), line => [delays[idOf(line)], {}, 500]);
    await app.pass(12_000, 100);
    expect([app.text(), app.lines.length]).toEqual(['500;500;', 2]);
  },
);

it('the same beside a clock that ticks', async () => {
  expectErrors();
  const app = await timedApp(waiting([0, 1].map(widget)), line => [
    700 + 800 * idOf(line),
    {},
    500,
  ]);
  const clock = document.body.appendChild(document.createElement('p'));
  for (let time = 0; time < 4000; time += 100) {
    clock.textContent = `${time}`;
    await app.pass(100, 100);
  }
  clock.remove();
  expect([app.text(), app.lines.length]).toEqual(['500;500;', 2]);
});

it.each([undefined, 0])(
  'two slow reads with a short gcTime take two requests (staleTime %s)',
  async staleTime => {
    const Both = () => [1, 2].map(id => Name({ id, staleTime }));
    const serve = line => [3000, item(idOf(line))];
    const app = await timedApp(waiting(<Both />), serve, { gambit: { gcTime: 100 } });
    await app.pass(15_000, 100);
    expect([app.text(), app.lines.length]).toEqual(['item 1;item 2;', 2]);
  },
);

it('what a dropped component waited for is evicted in the end', async () => {
  const app = await timedApp(waiting(<Name id={1} />), () => [100, item(1)], {
    gambit: { gcTime: 100 },
  });
  await app.show(null);
  await app.pass(2000, 100);
  expect(getItem.select({ id: 1 })(app.getState()).status).toBe('idle');
});

describe("each press of the boundary's retry button fetches", () => {
  const hanging = <Name key="slow" id={2} />;

  it.each([
    ['every 400 ms', 400, <Retry children={waiting(<Name id={1} />)} />],
    ['at once', 20, waiting(widget(1))],
    [
      'while a read elsewhere hangs',
      20,
      [<p key="a">{waiting(widget(1))}</p>, <p key="b">{waiting(hanging)}</p>],
    ],
    [
      'while a read beside it hangs',
      20,
      <Retry
        children={[<p key="a">{waiting(<Name id={1} />)}</p>, <p key="b">{waiting(hanging)}</p>]}
      />,
    ],
  ])('%s', async (_, pause, ui) => {
    expectErrors();
    const app = await timedApp(ui, line => (idOf(line) === 1 ? [10, {}, 500] : [Infinity]));
    for (let presses = 1; presses < 5; presses++) {
      await app.pass(pause, 10);
      await app.run(() => fireEvent.click(app.container.querySelector('button')));
      expect(app.lines.filter(line => idOf(line) === 1)).toHaveLength(presses + 1);
    }
  });
});

describe('during a suspended transition from 1 to 2, handlers see what is on screen', () => {
  async function inTransition(Button) {
    let go;
    function Page() {
      const [id, setId] = useState(1);
      go = setId;
      return waiting([<Button key="a" id={id} />, <Name key="b" id={id} />]);
    }
    const serve = line => {
      if (line.startsWith('GET /items?')) return [10, { ...page(1), next: 'b' }];
      return line === 'GET /items/2' ? [Infinity] : [10, item(1)];
    };
    const app = await timedApp(<Page />, serve);
    await app.pass(100);
    await app.run(() => startTransition(() => go(2)));
    app.lines.length = 0;
    expect(app.text()).toBe('Do 1item 1;');
    await app.run(() => fireEvent.click(app.container.querySelector('button')));
    return app.lines[0];
  }
  const Button = ({ id, onClick }) => <button onClick={() => onClick()}>Do {id}</button>;

  it("a container's method", async () => {
    const onClick =
      (dispatch, { id }) =>
      () =>
        dispatch(deleteItem({ id }));
    expect(await inTransition(createContainer(Button, { methods: { onClick } }))).toBe(
      'DELETE /items/1',
    );
  });

  it('fetchNext', async () => {
    function More({ id }) {
      const next = ({ body }) => ({ cursor: body.next + id });
      return (
        <Button id={id} onClick={useInfiniteQuery(listItems, { limit: id }, { next }).fetchNext} />
      );
    }
    expect(await inTransition(More)).toBe('GET /items?limit=1&cursor=b1');
  });

  it('refetch', async () => {
    const Reload = ({ id }) => (
      <Button id={id} onClick={useQuery(listItems, { limit: id }).refetch} />
    );
    expect(await inTransition(Reload)).toBe('GET /items?limit=1');
  });

  it("a mutation's options", async () => {
    let started;
    function Remove({ id }) {
      const [remove] = useMutation(deleteItem, { postStart: () => void (started = id) });
      return <Button id={id} onClick={() => remove({ id })} />;
    }
    expect([await inTransition(Remove), started]).toEqual(['DELETE /items/1', 1]);
  });
});
