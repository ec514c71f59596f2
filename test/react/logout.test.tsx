import { createContainer, useMutation, useQuery, useSuspenseQuery } from 'openapi-gambit/react';
import { Suspense } from 'react';
import { describe, expect, it, vi } from 'vitest';
import { addItem, getItem, getMe, logIn, renameItem } from '../generated/calls/index.js';
import { gate, item, rename, tokenOf, wipeOn, withToken } from '../support/heldStore.js';
import { Boundary, watchConsole } from '../support/renderInStore.js';
import { timedApp } from '../support/timedApp.js';

const { expectErrors } = watchConsole();

const show = ({ data, error, status }) => `${error?.status ?? data?.name ?? status};`;
const Me = ({ action = getMe, ...options }) => show(useQuery(action, {}, options));
const Item = ({ id, ...options }) => show(useQuery(getItem, { id }, options));
const Waiting = () => `${useSuspenseQuery(getMe).data.name};`;
const Contained = createContainer(({ me }) => `${me.name};`, {
  fetch: {
    me: { as: state => getMe.select()(state).data, grab: dispatch => () => dispatch(getMe()) },
  },
  pending: () => 'pending;',
  failed: ({ error }) => `${error.status};`,
});
const suspended = <Boundary children={<Suspense fallback="pending;" children={<Waiting />} />} />;

/** Answers with the token's own name, and refuses none or an expired one. */
const byToken = (line, request) => {
  const token = tokenOf(request);
  if (line === 'POST /session') return [10];
  return token && token !== 'expired' ? [100, item(1, token)] : [100, {}, 401];
};
const login = (token, options = {}) =>
  logIn.with({ postDone: dispatch => dispatch({ type: 'TOKEN', token }), ...options })({
    requestBody: { password: '' },
  });

describe.each([
  ['a reset', {}],
  ['a wipe', { gambit: { resetAction: undefined }, wrapRoot: wipeOn('LOGOUT') }],
])('after %s', (kindName, kind) => {
  const mount = (ui, client?, token?) =>
    timedApp(ui, byToken, { ...withToken(client, token), ...kind });

  it.runIf(kindName === 'a wipe')(
    "the last user's answer is never shown, as previous data either",
    async () => {
      const app = await mount([<Item key="a" id={1} keepPreviousData />]);
      await app.pass(150);
      await app.show([<Item key="a" id={1} keepPreviousData />, <Me key="b" />]);
      const { length } = app.frames;
      await app.dispatch({ type: 'LOGOUT' });
      await app.dispatch({ type: 'TOKEN', token: 'bob' });
      await app.pass(300);
      await app.dispatch(login('bob'));
      await app.pass(300);
      expect(app.frames.slice(length).join()).not.toContain('alice');
      expect(app.text()).toBe('bob;bob;');
    },
  );

  it.each([
    ['a query', <Me />, 150],
    ['a polling query', <Me refetchInterval={200} />, 150],
    ['a mounted Suspense query', suspended, 150],
    ['a suspended query', suspended, 50],
    ['a pending container', <Contained />, 50],
  ])('%s starts no refresh', async (_, ui, before) => {
    expectErrors();
    const refreshAuth = vi.fn(({ dispatch }) => !!dispatch({ type: 'TOKEN', token: 'alice' }));
    const app = await mount(ui, { refreshAuth });
    await app.pass(before);
    await app.dispatch({ type: 'LOGOUT' });
    await app.pass(1000);
    expect(refreshAuth).not.toHaveBeenCalled();
    expect(app.text()).toContain('401');
  });

  it('and a login, a read that stood on its 401 is fetched again, and may refresh once more', async () => {
    const refreshAuth = vi.fn(({ dispatch }) => !!dispatch({ type: 'TOKEN', token: 'renewed' }));
    const app = await mount(<Me refetchInterval={5000} />, { refreshAuth });
    await app.dispatch({ type: 'LOGOUT' });
    await app.pass(200);
    expect(app.text()).toBe('401;');
    await app.dispatch(login('bob'));
    await app.pass(200);
    expect(app.text()).toBe('bob;');
    await app.dispatch({ type: 'TOKEN', token: 'expired' });
    await app.pass(5000, 500);
    expect(app.text()).toBe('renewed;');
  });

  it("a container method's next call is not sent", async () => {
    let save;
    const later = gate();
    const Form = createContainer(props => void (save = props.save), {
      methods: { save: dispatch => () => later.then(() => dispatch(renameItem(rename(1, 'a')))) },
    });
    const app = await mount(<Form />);
    const saving = save();
    await app.dispatch({ type: 'LOGOUT' });
    await app.run(later.open);
    expect(app.lines).toEqual([]);
    expect((await saving).response.status).toBe('ABORTED');
    await app.run(save);
    expect(app.lines).toEqual(['PATCH /items/1']);
  });

  it('there is no loop, however slowly the app answers each 401 with one', async () => {
    const slowly = store => next => action => {
      if (action.response?.status === 401) setTimeout(store.dispatch, 1500, { type: 'LOGOUT' });
      return next(action);
    };
    const all = [1, 2, 3].map(id => <Item key={id} id={id} />);
    const app = await timedApp(all, byToken, {
      ...withToken({}, null),
      ...kind,
      middleware: [slowly],
    });
    await app.pass(20_000, 250);
    const requests = app.lines.length;
    await app.pass(20_000, 250);
    expect([app.text(), app.lines.length]).toEqual(['401;401;401;', requests]);
    await app.dispatch(login('bob'));
    await app.pass(200);
    expect(app.text()).toBe('bob;bob;bob;');
  });
});

describe('a read that stands on a 401', () => {
  const mount = client => timedApp(<Me />, byToken, withToken(client, null));

  it('is fetched again where the login overtook its request', async () => {
    const app = await mount();
    await app.dispatch(login('bob'));
    await app.pass(400);
    expect(app.text()).toBe('bob;');
  });

  it('is fetched again for new credentials alone, whatever a request id says', async () => {
    let requests = 0;
    const headers = ({ getState }) => ({ 'x-token': getState().token, 'x-id': requests++ });
    const app = await mount({ headers });
    await app.pass(200);
    await app.dispatch(login(null));
    await app.pass(200);
    expect(app.reads()).toHaveLength(1);
    await app.dispatch(login('bob'));
    await app.pass(200);
    expect(app.text()).toBe('bob;');
  });

  it('starts no refresh when it is', async () => {
    const refreshAuth = vi.fn(() => false);
    const app = await mount({ refreshAuth });
    await app.pass(200);
    await app.dispatch(login('expired'));
    await app.pass(200);
    expect([app.reads().length, refreshAuth.mock.calls.length]).toEqual([2, 1]);
  });
});

describe('during a refresh of 5 s', () => {
  async function refreshing(serve = byToken) {
    const refreshAuth = async ({ dispatch }) => {
      await new Promise(done => setTimeout(done, 5000));
      return !!dispatch({ type: 'TOKEN', token: 'renewed' });
    };
    const app = await timedApp(null, serve, withToken({ refreshAuth }, 'expired'));
    await app.dispatch(getItem({ id: 9 }));
    await app.pass(150);
    return app;
  }
  let send;
  function Form({ action }) {
    const [mutate, state] = useMutation(action);
    send = mutate;
    return show(state);
  }

  it.each([
    ['a query', <Me />],
    ['a Suspense query', suspended],
    ['a container', <Contained />],
    ['a mutation', <Form action={renameItem} />],
  ])('%s waits for it', async (name, ui) => {
    const app = await refreshing();
    await app.show(ui);
    if (name === 'a mutation') await app.run(() => send(rename(1, 'a')));
    await app.pass(5500, 250);
    expect(app.frames.join()).not.toContain('401');
    expect(app.text()).toBe('renewed;');
  });

  it('what may be the login form that it waits for still gets its 401', async () => {
    const app = await refreshing();
    await app.show(<Form action={addItem} />);
    await app.run(() => send({ requestBody: { name: 'a' } }));
    await app.pass(3500, 250);
    expect(app.text()).toBe('401;');
  });
});
