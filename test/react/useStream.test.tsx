import { skip, useStream } from 'openapi-gambit/react';
import { expect, it } from 'vitest';
import { listPets } from '../generated/streams/index.js';
import { chatStream, tailLogStream, watchPetsStream } from '../generated/streams/streams.js';
import { pushedFetch, storeFor } from '../streams/support.js';
import { Boundary, renderInStore, watchConsole } from '../support/renderInStore.js';

const { expectErrors } = watchConsole();

const join = (text, { data }) => text + data;
const Log = ({ action = tailLogStream, args = {}, reduce = join }) => {
  const { status, data, error } = useStream(action, args, { initial: '', reduce });
  return `[${[status, data, error?.status].filter(Boolean).join(' ')}]`;
};
const logs = (...props) => props.map((each, index) => each && <Log key={index} {...each} />);

async function show(ui, options = {}, more = {}) {
  const { fetch, connections } = pushedFetch();
  const app = await renderInStore(ui, { setup: storeFor({ fetch, ...options }, more) });
  const send = (...data) =>
    app.run(() => connections.at(-1).write(data.map(each => `data: ${each}\n\n`).join('')));
  return { ...app, connections, send };
}

it('equal hooks share one connection under StrictMode, each with its own data, until the last leaves', async () => {
  const counting = { reduce: count => +count + 1 };
  const app = await show(logs({}, counting));
  await app.send('a', 'b');
  await app.show(logs({}, counting, {}));
  await app.send('c');
  expect(app.text()).toBe('[streaming abc][streaming 3][streaming abc]');
  await app.show(logs(null, counting));
  expect(app.connections.map(({ isOpen }) => isOpen)).toEqual([true]);
  await app.show(null);
  expect(app.connections[0].isOpen).toBe(false);
  expect(app.stages().filter(stage => stage !== 'RECEIVED')).toEqual(['STARTING', 'FAILED']);
});

it('a hook that comes after the backlog starts from the data of one with the same reduce', async () => {
  const counting = { reduce: count => +count + 1 };
  const app = await show(logs(counting));
  await app.send(...Array(1500).fill('a'));
  await app.show(logs(counting, counting, {}));
  await app.send('b');
  expect(app.text()).toBe('[streaming 1501][streaming 1501][streaming b]');
});

it('keeps what it has when the stream ends or fails', async () => {
  const app = await show(logs({}, { action: tailLogStream.with({ endOn: 'x' }) }));
  await app.run(() => app.connections.forEach(({ write }) => write('data: a\n\n')));
  await app.run(() => [app.connections[0].cut(), app.connections[1].end()]);
  expect(app.text()).toBe('[error a NETWORK][success a]');
});

it('is pending, with its data, while it waits to reconnect', async () => {
  const Live = () => <Log action={tailLogStream.with({ reconnect: true })} />;
  const app = await show(<Live />);
  await app.send('a\nretry: 99999');
  await app.show(<Live />);
  await app.run(app.connections[0].cut);
  expect([app.text(), app.connections.length]).toEqual(['[pending a]', 1]);
});

it('starts anew for other arguments, is idle when skipped, and by default has the latest item', async () => {
  const Latest = ({ args }) => {
    const { status, data } = useStream(watchPetsStream, args);
    return `${status} ${data?.data}`;
  };
  const app = await show(<Latest args={skip} />);
  expect([app.text(), app.connections.length]).toEqual(['idle undefined', 0]);
  await app.show(<Latest args={{ species: 'cat' }} />);
  await app.send('a', 'b');
  expect(app.text()).toBe('streaming b');
  await app.show(<Latest args={{ species: 'dog' }} />);
  expect(app.text()).toBe('streaming undefined');
  expect(app.connections.map(({ isOpen }) => isOpen)).toEqual([false, true]);
});

it('shows nothing from before a reset, opens a read again, and repeats no write', async () => {
  const app = await show(logs({}, { action: chatStream, args: { requestBody: { prompt: '' } } }));
  await app.run(() => app.connections.forEach(({ write }) => write('data: 1\n\n')));
  expect(app.text()).toBe('[streaming 1][streaming 1]');
  await app.dispatch({ type: 'LOGOUT' });
  expect(app.text()).toBe('[streaming][idle]');
  expect(app.connections.map(({ isOpen }) => isOpen)).toEqual([false, false, true]);
});

it('does not loop where each 401 is answered with a reset, and opens after a login', async () => {
  let token = '';
  const sent = [];
  const open = pushedFetch();
  const fetch = async request => {
    if (!request.url.endsWith('events')) return Response.json([]);
    sent.push(token);
    return token ? open.fetch(request) : new Response(null, { status: 401 });
  };
  const postFail = (dispatch, { status }) => status === 401 && dispatch({ type: 'LOGOUT' });
  const action = watchPetsStream.with({ postFail });
  const app = await show(logs({ action }), { fetch, auth: { bearer: () => token } });
  for (let round = 0; round < 4; round++) await app.run(() => {});
  expect([app.text(), sent]).toEqual(['[error 401]', ['', '']]);
  token = 'new';
  await app.dispatch(listPets());
  await app.run(() => {});
  expect([app.text(), sent]).toEqual(['[streaming]', ['', '', 'new']]);
});

it('refreshes a token that runs out, also where a reset had opened it again', async () => {
  let [token, valid] = ['first', 'first'];
  const open = pushedFetch();
  const fetch = async request =>
    request.headers.get('authorization') === `Bearer ${valid}`
      ? open.fetch(request)
      : new Response(null, { status: 401 });
  const options = { fetch, auth: { bearer: () => token }, refreshAuth: () => !!(token = valid) };
  const app = await show(logs({ action: watchPetsStream.with({ reconnect: true }) }), options);
  await app.dispatch({ type: 'LOGOUT' });
  valid = 'second';
  await app.run(() => [
    open.connections[1].write('retry: 0\ndata: a\n\n'),
    open.connections[1].end(),
  ]);
  for (let round = 0; round < 3; round++) await app.run(() => {});
  expect([app.text(), token, open.connections.length]).toEqual(['[streaming a]', 'second', 3]);
});

it('hands what reduce throws, and an action that is no stream, to the error boundary', async () => {
  expectErrors();
  const reduce = () => JSON.parse('{');
  const app = await show(<Boundary>{logs({ reduce })}</Boundary>);
  await app.send('a');
  expect(app.text()).toMatch(/^caught: .*JSON/);
  await app.show(<Boundary key="other">{logs({ action: listPets })}</Boundary>);
  expect(app.text()).toMatch(/expected a stream, got LIST_PETS. Generate with --streams/);
});
