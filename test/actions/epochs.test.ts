import { createStagedAction, GambitApi, hasNotBeenCalled } from 'openapi-gambit';
import { persistReducer, persistStore } from 'redux-persist';
import { describe, expect, it, vi } from 'vitest';
import { addItem, getItem, getMe, listItems, logIn, logOut } from '../generated/calls/index.js';
import * as held from '../support/heldStore.js';

const { gate, heldFetch, heldStore, item, page, settle, tokenOf, wipeOn, withToken } = held;

const add = (options = {}) => addItem.with(options)({ requestBody: { name: 'a' } });
const BY_WIPE = { gambit: { resetAction: undefined }, wrapRoot: wipeOn('LOGOUT') };
const KINDS = [
  ['a reset', {}],
  ['a wipe', BY_WIPE],
];

function switchUser({ dispatch }) {
  dispatch({ type: 'LOGOUT' });
  dispatch({ type: 'TOKEN', token: 'bob' });
}

describe('a wipe', () => {
  it('aborts the calls in flight, after the action, and caches nothing of them', async () => {
    const app = heldStore({ ...withToken(), ...BY_WIPE });
    const postFail = vi.fn();
    const call = app.dispatch(getMe.with({ postFail, cycleId: 'me' })());
    await settle();
    switchUser(app);
    app.server.requests[0].answer(item(1, 'alice'));
    expect((await call).response?.status).toBe('ABORTED');
    expect(app.types()).toEqual(['GET_ME_STARTING', 'LOGOUT', 'GET_ME_FAILED', 'TOKEN']);
    expect(postFail).not.toHaveBeenCalled();
    expect(JSON.stringify(app.getState().gambit)).not.toMatch(/GET_ME|alice|"me"/);
  });

  it('spares a call that a subscriber starts in answer to it', async () => {
    const { dispatch, subscribe, server } = heldStore(BY_WIPE);
    const before = dispatch(listItems());
    let after;
    const unsubscribe = subscribe(() => {
      unsubscribe();
      after = dispatch(listItems());
    });
    dispatch({ type: 'LOGOUT' });
    await server.answer('GET', page(1));
    expect([(await before).type, (await after).type]).toEqual([listItems.FAILED, listItems.DONE]);
  });
});

describe('no epoch ends with', () => {
  async function survives(app, meanwhile) {
    const call = app.dispatch(listItems());
    await meanwhile();
    await app.server.answer('GET', page(1));
    expect((await call).type).toBe(listItems.DONE);
    expect(listItems.select()(app.getState()).data).toEqual(page(1));
  }

  it('a rehydration by redux-persist', async () => {
    const saved = { gambit: JSON.stringify(heldStore().getState().gambit) };
    const storage = { getItem: async () => JSON.stringify(saved), setItem: async () => {} };
    const wrapRoot = root => persistReducer({ key: 'root', storage, timeout: 0 }, root);
    const app = heldStore({ wrapRoot });
    await survives(app, () => new Promise(done => persistStore(app.store, null, done)));
    expect(app.getState()._persist.rehydrated).toBe(true);
  });

  it('replaceReducer, even from a subscriber', async () => {
    const roots = [];
    const keep = root => (roots.push(root), root);
    const app = heldStore({ wrapRoot: keep });
    await survives(app, () => {
      const unsubscribe = app.subscribe(() => {
        unsubscribe();
        heldStore({ wrapRoot: keep });
        app.replaceReducer(roots[1]);
      });
      app.dispatch({ type: 'ANY' });
    });
  });

  it('an action that puts an earlier state back', async () => {
    const wrapRoot = root => (state, action) => action.state ?? root(state, action);
    const app = heldStore({ wrapRoot });
    const state = app.getState();
    await survives(app, () => app.dispatch({ type: 'JUMP', state }));
  });
});

describe.each(KINDS)('after %s', (_, kind) => {
  const setUp = client => heldStore({ ...withToken(client), ...kind });
  const thunks = store => next => action =>
    typeof action === 'function' ? action(store.dispatch) : next(action);

  it("a hook's next call is not sent, and its plain actions pass", async () => {
    const app = setUp();
    let write;
    const postDone = async dispatch => {
      await dispatch(listItems());
      write = await dispatch(add());
      dispatch({ type: 'PLAIN' });
    };
    const call = app.dispatch(getMe.with({ postDone })());
    await app.server.answer('GET /me', item(1));
    switchUser(app);
    await settle();
    expect(app.server.lines()).toEqual(['GET /me', 'GET /items']);
    await call;
    expect(write).toMatchObject({ type: addItem.FAILED, response: { status: 'ABORTED' } });
    expect(app.types().slice(-2)).toEqual(['TOKEN', 'PLAIN']);
  });

  it('nor is one through a thunk, with a blocker, or after one more reset of its own', async () => {
    const app = heldStore({ ...withToken(), ...kind, middleware: [thunks] });
    const later = gate();
    const ends = [];
    const postFail = async dispatch => {
      await later;
      ends.push(
        dispatch(inner => inner(add())),
        dispatch(getMe({}, hasNotBeenCalled)),
      );
      dispatch({ type: 'LOGOUT' });
      ends.push(dispatch(add()));
    };
    app.dispatch(getMe.with({ postFail })());
    await app.server.answer('GET /me', {}, 500);
    switchUser(app);
    later.open();
    await settle();
    expect(app.server.lines()).toEqual(['GET /me']);
    expect((await Promise.all(ends)).map(end => end.response.status)).toEqual(
      Array(3).fill('ABORTED'),
    );
  });

  it('the hook that caused it goes on, and so does the one that called that', async () => {
    const app = setUp();
    const leave = logOut.with({ postDone: dispatch => dispatch({ type: 'LOGOUT' }) });
    const postDone = async dispatch => {
      await dispatch(leave());
      await dispatch(listItems());
    };
    app.dispatch(add({ postDone }));
    await app.server.answer('POST', item(1));
    await app.server.answer('DELETE');
    expect(app.server.open().map(one => one.line)).toEqual(['GET /items']);
  });

  it('a call whose postStart caused it is sent', async () => {
    const app = setUp();
    const call = app.dispatch(add({ postStart: dispatch => dispatch({ type: 'LOGOUT' }) }));
    await app.server.answer('POST', item(1));
    expect((await call).type).toBe(addItem.DONE);
  });

  it('a refresh that was running writes nothing back, and holds nothing up', async () => {
    const runs = [gate(), gate()];
    const refreshAuth = vi.fn(async ({ dispatch }) => {
      dispatch({ type: 'TOKEN', token: await runs[refreshAuth.mock.calls.length - 1] });
      await dispatch(listItems());
      return true;
    });
    const app = setUp({ refreshAuth });
    app.dispatch(getMe());
    const direct = app.api.session.getMe().catch(error => error.response.status);
    for (let calls = 0; calls < 2; calls++) await app.server.answer('GET /me', {}, 401);
    switchUser(app);

    app.dispatch(getMe());
    app.dispatch(getMe());
    await settle();
    expect(app.server.open()).toHaveLength(1);
    await app.server.answer('GET /me', {}, 401);
    expect(refreshAuth).toHaveBeenCalledTimes(2);
    expect(await direct).toBe(401);
    runs[0].open('alice again');
    await settle();
    expect([app.getState().token, app.server.open()]).toEqual(['bob', []]);
  });

  it("a direct call is neither refreshed nor retried with the next user's token", async () => {
    const refreshAuth = vi.fn(() => true);
    const app = setUp({ refreshAuth, retry: { count: 1, delay: () => 0 } });
    const calls = [1, 2].map(id => app.api.items.deleteItem({ id }).catch(() => {}));
    await settle();
    switchUser(app);
    await app.server.answer('DELETE /items/1', {}, 401);
    await app.server.answer('DELETE /items/2', {}, 503);
    await settle();
    expect(app.server.requests.map(({ request }) => tokenOf(request))).toEqual(['alice', 'alice']);
    await Promise.all(calls);
    expect(refreshAuth).not.toHaveBeenCalled();
  });
});

it.each([
  ['a reset', { gambit: { resetAction: logIn } }],
  ['a wipe', { wrapRoot: wipeOn(logIn.DONE) }],
])('a refresh whose login is %s goes on, as do the hooks of that login', async (_, kind) => {
  const enter = logIn.with({ postDone: dispatch => dispatch(getItem({ id: 1 })) });
  const refreshAuth = async ({ dispatch }) => {
    await dispatch(enter({ requestBody: { password: '' } }));
    return !!dispatch({ type: 'TOKEN', token: 'new' });
  };
  const app = heldStore({ ...withToken({ refreshAuth }), ...kind });
  app.dispatch(getMe());
  await app.server.answer('GET /me', {}, 401);
  await app.server.answer('POST /session');
  await app.server.answer('GET /items/1', item(1));
  expect(app.getState().token).toBe('new');
});

it('a subscriber that answers every abort with a call leaves none in flight at the reset', async () => {
  const { dispatch, subscribe, server, types } = heldStore();
  dispatch(listItems());
  subscribe(() => types().at(-1) === listItems.FAILED && dispatch(listItems()));
  dispatch({ type: 'LOGOUT' });
  await settle();
  expect([types().at(-1), server.requests]).toEqual(['LOGOUT', []]);
});

describe("a GambitApi's action", () => {
  function setUp() {
    const server = heldFetch();
    const user = {
      setRole(id, role) {
        return this.put({ url: `/users/${id}/${role}` });
      },
      async promote(id) {
        await this.get({ url: `/users/${id}` }).catch(() => {});
        return this.user.setRole(id, 'admin');
      },
    };
    const api = new GambitApi({ user }, 'http://127.0.0.1:1');
    api.setFetchLib(server.fetch);
    return { ...heldStore({ apis: [api] }), server };
  }

  it('passes on all the arguments of a call that its selector makes', async () => {
    const { dispatch, server } = setUp();
    dispatch(createStagedAction('PROMOTE', api => api.user.setRole(7, 'admin'))());
    await settle();
    expect(server.lines()).toEqual(['PUT /users/7/admin']);
  });

  it('sends nothing after a reset, through its other methods either', async () => {
    const { dispatch, server } = setUp();
    dispatch(createStagedAction(api => api.user.promote)(7));
    await settle();
    dispatch({ type: 'LOGOUT' });
    await settle();
    expect(server.lines()).toEqual(['GET /users/7']);
  });
});
