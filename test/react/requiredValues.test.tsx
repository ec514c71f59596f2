import { fireEvent, screen } from '@testing-library/react';
import { createReducer, createSimpleAction, hasNotSucceeded } from 'openapi-gambit';
import { createContainer, grabbed } from 'openapi-gambit/react';
import { describe, expect, it } from 'vitest';
import { getItem, listItems, logOut } from '../generated/calls/index.js';
import { item, page } from '../support/heldStore.js';
import { Boundary, renderInStore, watchConsole } from '../support/renderInStore.js';

const { expectErrors } = watchConsole();

const items = createReducer(
  {
    current: [
      undefined,
      {
        [getItem.DONE]: ({ body }) => body,
        [listItems.DONE]: ({ body }) => body.items[0],
        SET: ({ value }) => value,
      },
    ],
    ticks: [0, { TICK: (_, ticks) => ticks + 1 }],
  },
  { resetAction: 'LOGOUT' },
);
const mount = ui => renderInStore(ui, { reducers: { items } });

/** A container whose component would crash without its value, and a record of its views. */
function detailWith(entry, config = {}) {
  const seen = { views: [], errors: [], retry: undefined };
  const show = text => (seen.views.at(-1) !== text && seen.views.push(text), text);
  const Detail = createContainer(({ current }) => show(current.name), {
    fetch: {
      current: grabbed({ required: true, as: state => state.items.current, ...entry }),
      ticks: { as: state => state.items.ticks },
    },
    pending: () => show('pending'),
    failed({ error, retry }) {
      seen.errors.push(error);
      seen.retry = retry;
      return show(`failed ${error.status ?? error.key}`);
    },
    ...config,
  });
  return [Detail, seen];
}
const grab = dispatch => current => current ?? dispatch(getItem({ id: 1 }, hasNotSucceeded));

describe('a required value', () => {
  it.each([{ type: 'SET', value: null }, { type: 'SET' }, { type: 'LOGOUT' }])(
    'fails the container when %o takes it away, and retry loads it again',
    async action => {
      const [Detail, seen] = detailWith({ grab });
      const app = await mount(<Detail />);
      await app.answer('GET /items/1', item(1));
      await app.dispatch(action);
      await app.run(() => seen.retry());
      await app.answer('GET /items/1', item(1, 'again'));
      expect(seen.views).toEqual(['pending', 'item 1', 'failed current', 'pending', 'again']);
    },
  );

  it('fails it when the grab finds nothing, with one error, until the value comes', async () => {
    const [Detail, seen] = detailWith({ grab: dispatch => () => dispatch(listItems()) });
    const app = await mount(<Detail />);
    await app.answer('GET /items', page());
    await app.dispatch({ type: 'TICK' });
    await app.dispatch({ type: 'SET', value: item(2) });
    expect(seen.views).toEqual(['pending', 'failed current', 'item 2']);
    expect([...new Set(seen.errors)].map(({ message }) => message)).toEqual([
      expect.stringMatching(/fetch\.current failed: It is required/),
    ]);
  });

  it('is pending, and never failed, while a refresh loads it', async () => {
    const [Detail, seen] = detailWith({ grab, refreshGrabInResponse: ['LOGOUT'] });
    const app = await mount(<Detail />);
    await app.answer('GET /items/1', item(1));
    await app.dispatch({ type: 'LOGOUT' });
    await app.answer('GET /items/1', item(1, 'again'));
    expect(seen.views).toEqual(['pending', 'item 1', 'pending', 'again']);
  });

  it('is pending from the start of a refresh, and then shows why that failed', async () => {
    const always = dispatch => () => dispatch(getItem({ id: 1 }));
    const [Detail, seen] = detailWith({ grab: always, refreshGrabInResponse: ['REFRESH'] });
    const app = await mount(<Detail />);
    await app.answer('GET /items/1', item(1));
    await app.dispatch({ type: 'SET' });
    await app.dispatch({ type: 'REFRESH' });
    await app.answer('GET /items/1', { detail: 'Gone' }, 404);
    expect(seen.views).toEqual(['pending', 'item 1', 'failed current', 'pending', 'failed 404']);
  });

  it('needs no grab, and may be false, 0 or empty', async () => {
    const [Detail, seen] = detailWith({}, { done: ({ props }) => `[${props.current}]` });
    const app = await mount(<Detail />);
    expect(seen.views).toEqual(['failed current']);
    for (const value of [false, 0, '']) {
      await app.dispatch({ type: 'SET', value });
      expect(app.text()).toBe(`[${value}]`);
    }
  });

  it('goes to an error boundary where there is no failed view', async () => {
    expectErrors();
    const [Detail] = detailWith({}, { failed: undefined });
    const app = await mount(
      <Boundary>
        <Detail />
      </Boundary>,
    );
    expect(app.text()).toMatch(/^caught: .*fetch\.current failed: It is required/);
  });
});

describe('a quick method as an event handler', () => {
  async function firstAction(creator, fire = fireEvent.click) {
    const Button = createContainer(({ run }) => <button onClick={run} onKeyDown={run} />, {
      quickMethods: { run: creator },
    });
    const app = await mount(<Button />);
    await app.run(() => fire(screen.getByRole('button')));
    return app.actions[0];
  }

  it.each([
    ['no arguments', logOut, fireEvent.click],
    ['only optional ones', listItems, fireEvent.keyDown],
  ])('gives no event to an operation with %s', async (_, creator, fire) => {
    const action = await firstAction(creator, fire);
    expect(Object.keys(action)).toEqual(['type', 'meta']);
    expect(action.meta.args).toEqual({});
  });

  it('gives no click to a simple action', async () => {
    expect(await firstAction(createSimpleAction('OPEN'))).toEqual({ type: 'OPEN_DONE' });
  });

  it("gives it to a creator of the app's own", async () => {
    const action = await firstAction(event => ({ type: 'CLICKED', on: event.target.tagName }));
    expect(action).toEqual({ type: 'CLICKED', on: 'BUTTON' });
  });
});
