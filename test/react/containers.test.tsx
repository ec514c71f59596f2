import { render } from '@testing-library/react';
import {
  createReducer,
  createStagedAction,
  hasNotBeenCalled,
  hasNotSucceeded,
} from 'openapi-gambit';
import { createContainer } from 'openapi-gambit/react';
import React, { Component, createRef, forwardRef, memo, useEffect } from 'react';
import { Provider, useSelector } from 'react-redux';
import { legacy_createStore as createStore } from 'redux';
import { describe, expect, it, vi } from 'vitest';
import { addItem, getItem, listItems } from '../generated/calls/index.js';
import { heldStore, item, page } from '../support/heldStore.js';
import { Boundary, renderInStore, watchConsole } from '../support/renderInStore.js';

const { expectErrors } = watchConsole();

const items = createReducer(
  {
    all: [[], { [listItems.DONE]: ({ body }) => body.items }],
    current: [undefined, { [getItem.DONE]: ({ body }) => body }],
    ticks: [0, { TICK: (_, ticks) => ticks + 1 }],
  },
  { resetAction: 'LOGOUT' },
);
const mount = (ui, options?) => renderInStore(ui, { reducers: { items }, ...options });

let retryLast;
const views = {
  pending: () => 'loading;',
  failed({ error, retry }) {
    retryLast = retry;
    return `failed ${error.response?.status ?? error.message};`;
  },
};

/** A list container, with a record of its component's renders and mounts. */
function listWith(grab, more = {}, config = {}) {
  const seen = { renders: [], mounts: 0 };
  function List(props) {
    seen.renders.push(props);
    useEffect(() => void seen.mounts++, []);
    return `[${props.all.map(({ id }) => id)}]`;
  }
  const fetch = { all: { as: state => state.items.all, grab, ...more } };
  return [createContainer(List, { fetch, ...views, ...config }), seen];
}
const load = blocker => dispatch => () => dispatch(listItems({}, blocker));

const Detail = createContainer(({ current }) => current.name, {
  fetch: {
    current: {
      as: state => state.items.current,
      grab: (dispatch, props) => () => dispatch(getItem({ id: props.id }, props.blocker)),
    },
  },
  ...views,
});

describe('grabs', () => {
  it('run once under StrictMode, and the component never renders before them', async () => {
    const grab = vi.fn(load());
    const [List, seen] = listWith(grab);
    const { text, answer, server } = await mount(<List />);
    expect([text(), seen.renders.length]).toEqual(['loading;', 0]);
    await answer('GET', page(1));
    expect(text()).toBe('[1]');
    expect(grab).toHaveBeenCalledOnce();
    expect(server.requests).toHaveLength(1);
  });

  it('of two containers wait for one call, even after the first has gone', async () => {
    const [List] = listWith(load(hasNotBeenCalled));
    const { text, answer, server, show } = await mount([<List key="a" />, <List key="b" />]);
    expect(text()).toBe('loading;loading;');
    await show([<List key="b" />]);
    await answer('GET', page(1));
    expect([text(), server.requests.length]).toEqual(['[1]', 1]);
  });

  it('are waited for through calls that they do not return, thunks and chains', async () => {
    const thunks = store => next => action =>
      typeof action === 'function' ? action(store.dispatch) : next(action);
    const [List] = listWith(dispatch => () => {
      dispatch(inner => {
        inner(getItem({ id: 1 }))
          .unwrap()
          .then(() => void inner(listItems()));
      });
    });
    const { text, answer } = await mount(<List />, { middleware: [thunks] });
    await answer('GET /items/1', item(1));
    expect(text()).toBe('loading;');
    await answer('GET /items', page(2));
    expect(text()).toBe('[2]');
  });

  it('do not loop on an empty result, a store change or fresh inline props', async () => {
    const [List] = listWith(dispatch => all => all.length || dispatch(listItems()));
    function Parent() {
      useSelector(state => state.gambit);
      return (
        <List filter={{ since: new Date(0) }} onPick={() => {}} icon={<b />} ids={new Set([1])} />
      );
    }
    const { text, answer, server, dispatch } = await mount(<Parent />);
    await answer('GET', page());
    await dispatch({ type: 'TICK' });
    expect([text(), server.requests.length]).toEqual(['[]', 1]);
  });

  it('show a failure without looping, as does a blocked one, until a retry', async () => {
    const [List] = listWith(load(hasNotBeenCalled));
    const { text, answer, server, show, run } = await mount(<List key="a" />);
    await answer('GET', { wait: 1 }, 429);
    expect(text()).toBe('failed 429;');
    await show(<List key="b" />);
    expect([text(), server.requests.length]).toEqual(['failed 429;', 1]);
    await run(retryLast);
    expect(text()).toBe('loading;');
    await answer('GET', page(1));
    expect(text()).toBe('[1]');
  });

  it('send a failure to the error boundary where there is no failed', async () => {
    expectErrors();
    const [List] = listWith(load(), {}, { failed: undefined });
    const { text, answer } = await mount(<Boundary children={<List />} />);
    await answer('GET', { wait: 1 }, 429);
    expect(text()).toMatch(/^caught: Container\(List\): fetch.all failed: .*429/);
  });

  it('fail by throwing or rejecting, too', async () => {
    const [List] = listWith(() => () => Promise.reject(new Error('no')));
    expect((await mount(<List />)).text()).toBe('failed Container(List): fetch.all failed: no;');
  });

  it('warn, naming the key, of a value that is still missing', async () => {
    expectErrors();
    const fetch = { one: { as: () => undefined, grab: () => () => {} } };
    const Empty = createContainer(() => 'shown', { fetch });
    expect((await mount(<Empty />)).text()).toBe('shown');
    expect(console.warn.mock.calls).toEqual([[expect.stringContaining('fetch.one is still')]]);
  });

  it('run again when a reset has aborted them, and show no error', async () => {
    const { text, dispatch, answer } = await mount(<Detail id={1} />);
    await dispatch({ type: 'LOGOUT' });
    expect(text()).toBe('loading;');
    await answer('GET', item(1));
    expect(text()).toBe('item 1');
  });
});

describe('when props change', () => {
  it('a late answer for the old ones does not decide what is shown', async () => {
    const answers = {};
    const slow = createStagedAction(
      'GET_ITEM',
      () =>
        ({ id }) =>
          new Promise(done => (answers[id] = done)),
    );
    const Slow = createContainer(({ current }) => current.name, {
      fetch: {
        current: {
          as: state => state.items.current,
          grab: (dispatch, props) => () => dispatch(slow({ id: props.id })),
        },
      },
      ...views,
    });
    const { text, show, run } = await mount(<Slow id={1} />);
    await show(<Slow id={2} />);
    await run(() => answers[2](item(2)));
    await run(() => answers[1](item(1)));
    expect(text()).toBe('item 2');
  });

  it('a first try that was abandoned does not block the next', async () => {
    const detail = id => <Detail id={id} blocker={hasNotBeenCalled} />;
    const { text, show, answer } = await mount(detail(1));
    await show(detail(2));
    await show(detail(1));
    await answer('GET /items/1', item(1));
    expect(text()).toBe('item 1');
  });

  it('the component is not rendered with them before their data', async () => {
    const [List, seen] = listWith(
      (dispatch, { limit }) =>
        () =>
          dispatch(listItems({ limit })),
    );
    const { text, show, answer } = await mount(<List limit={1} />);
    await answer('GET', page(1));
    await show(<List limit={2} />);
    expect(text()).toBe('loading;');
    expect(seen.renders.filter(props => props.limit === 2)).toEqual([]);
  });

  it('the component stays mounted if there is nothing to load', async () => {
    const [List, seen] = listWith(load(hasNotSucceeded));
    const { show, answer } = await mount(<List title="a" />, { strict: false });
    await answer('GET', page(1));
    await show(<List title="b" />);
    expect([seen.mounts, seen.renders.at(-1).title]).toEqual([1, 'b']);
  });
});

it.each([[[addItem, listItems]], [() => ['ADD_ITEM']]])(
  'a refresh keeps the component mounted (%#)',
  async refreshGrabInResponse => {
    const [List, seen] = listWith(load(), { refreshGrabInResponse });
    const { text, answer, dispatch, server } = await mount(<List />, { strict: false });
    await answer('GET', page(1));
    await dispatch(addItem({ requestBody: { name: 'a' } }));
    await answer('POST', item(2));
    expect(text()).toBe('[1]');
    await answer('GET', page(1, 2));
    expect([text(), seen.mounts, server.open()]).toEqual(['[1,2]', 1, []]);
  },
);

it('leaves nothing subscribed or in flight after it unmounts', async () => {
  const setup = heldStore({ reducers: { items } });
  const as = vi.fn(state => state.items.all);
  const refreshGrabInResponse = vi.fn(() => [addItem]);
  const [List] = listWith(load(), { as, refreshGrabInResponse });
  const { show, dispatch, server } = await mount(<List />, { setup });
  await show(null);
  vi.clearAllMocks();
  await dispatch({ type: 'TICK' });
  expect(server.open()).toEqual([]);
  expect(as).not.toHaveBeenCalled();
  expect(refreshGrabInResponse).not.toHaveBeenCalled();
});

describe('props', () => {
  it('methods keep their identity, and see the latest props', async () => {
    const [List, seen] = listWith(
      undefined,
      {},
      {
        propTransform: props => ({ ...props, id: Number(props.id) }),
        methods: { open: (dispatch, props) => step => dispatch(getItem({ id: props.id + step })) },
        quickMethods: { addItem },
      },
    );
    const { show, run, server, getState } = await mount(<List id="1" />);
    await show(<List id="2" />);
    const [first, last] = [seen.renders[0], seen.renders.at(-1)];
    for (const name of ['open', 'addItem', 'monitor']) expect(last[name]).toBe(first[name]);
    await run(() => first.open(10));
    await run(() => first.addItem({ requestBody: { name: 'a' } }));
    expect(server.lines()).toEqual(['GET /items/12', 'POST /items']);
    await run(() => last.monitor('list', { id: last.id, open: last.open }, { isOpen: true }));
    expect(getState().gambit.monitorValues).toEqual({
      list: { props: { id: 2, open: null }, state: { isOpen: true } },
    });
  });

  it('an unrelated action renders nothing, even where `as` builds a new array', async () => {
    const [List, seen] = listWith(load(), { as: state => state.items.all.filter(Boolean) });
    const { answer, dispatch } = await mount(<List />);
    await answer('GET', page(1));
    const renders = seen.renders.length;
    await dispatch({ type: 'TICK' });
    await dispatch(getItem({ id: 1 }));
    expect(seen.renders).toHaveLength(renders);
  });

  it('done chooses what to render', async () => {
    const done = ({ Component, props }) => ['<', <Component key="c" {...props} />, '>'];
    const [List] = listWith(undefined, {}, { done });
    expect((await mount(<List />)).text()).toBe('<[]>');
  });
});

it('wraps class, memo and forwardRef components, with their refs and names', async () => {
  class Old extends Component {
    render = () => 'class;';
  }
  const Input = forwardRef(function Input(_, ref) {
    return <input ref={ref} />;
  });
  const containers = [Old, memo(Input)].map(component => createContainer(component, {}));
  const refs = [createRef(), createRef()];
  await mount(containers.map((Container, i) => <Container key={i} ref={refs[i]} />));
  expect(refs[0].current).toBeInstanceOf(Old);
  expect(refs[1].current.tagName).toBe('INPUT');
  expect(containers.map(one => one.displayName)).toEqual(['Container(Old)', 'Container(Input)']);
});

describe('bad input names the container, the key and the fix', () => {
  const View = () => null;
  const as = () => 1;

  it.each([
    [undefined, { fetch: { a: { as } } }, /component for fetch.a, got undefined. Check its export/],
    [View, { fetch: { a: { as: 1 } } }, /Container\(View\): fetch.a.as must be a function.*Write/],
    [
      View,
      { fetch: { a: { as, grab: {} } } },
      /Container\(View\): fetch.a.grab must be a function/,
    ],
    [View, { fetch: { a: { as, grabs() {} } } }, /fetch.a has no option "grabs"/],
    [View, { quickMethods: { a: undefined } }, /quickMethods.a must be a function/],
    [View, { methods: { a: as }, fetch: { a: { as } } }, /"a" is supplied twice/],
  ])('at creation (%#)', (component, config, message) => {
    expect(() => createContainer(component, config)).toThrow(message);
  });

  it('for a grab of the wrong shape', async () => {
    expectErrors();
    const [List] = listWith(dispatch => dispatch(listItems()));
    expect((await mount(<Boundary children={<List />} />)).text()).toContain(
      'Container(List): fetch.all.grab must return a function, got a promise. Write',
    );
  });

  it('for a missing Provider or middleware', () => {
    expectErrors();
    const Container = createContainer(View, {});
    expect(() => render(<Container />)).toThrow(/Container\(View\) needs a store.*Provider/);
    const bare = <Provider store={createStore(() => null)} children={<Container />} />;
    expect(() => render(bare)).toThrow(/Container\(View\) needs the gambit middleware. Add/);
  });
});

it('a blocked call shows no failure that a newer success has overtaken', async () => {
  const [List] = listWith(load(hasNotSucceeded));
  const { text, dispatch, server, answer, run, show } = await mount(null);
  for (let n = 0; n < 2; n++) await dispatch(listItems.with({ concurrency: 'all' })());
  await run(() => server.requests[1].answer(page(1)));
  await answer('GET', {}, 500);
  await show(<List />);
  expect(text()).toBe('[1]');
});

it.runIf(React.Activity)('an Activity that is shown again keeps its component', async () => {
  const [List] = listWith(load());
  const inActivity = mode => <React.Activity mode={mode} children={<List />} />;
  const { text, answer, show } = await mount(inActivity('visible'));
  await answer('GET', page(1));
  await show(inActivity('hidden'));
  await show(inActivity('visible'));
  expect(text()).toBe('[1]');
  await answer('GET', page(2));
  expect(text()).toBe('[2]');
});
