import { createMiddleware, gambitReducer } from 'openapi-gambit';
import {
  applyMiddleware,
  combineReducers,
  compose,
  legacy_createStore as createStore,
} from 'redux';
import { createApi } from '../generated/calls/index.js';

/** Lets promises, body streams and zero-delay timers run out. */
export async function settle() {
  for (let round = 0; round < 3; round++) await new Promise(done => setTimeout(done));
}

/** A `fetch` whose requests wait until the test answers them, in any order that it likes. */
export function heldFetch() {
  const requests = [];
  const fetch = request =>
    new Promise((resolve, reject) => {
      const url = new URL(request.url);
      const held = {
        request,
        line: `${request.method} ${url.pathname}${url.search}`,
        isOpen: true,
        respond(response) {
          held.isOpen = false;
          resolve(response);
        },
        answer: (body, status = 200, headers = {}) =>
          held.respond(
            body === undefined
              ? new Response(null, { status: 204 })
              : Response.json(body, { status, headers }),
          ),
      };
      request.signal.addEventListener('abort', () => {
        held.isOpen = false;
        reject(request.signal.reason);
      });
      requests.push(held);
    });
  return {
    fetch,
    requests,
    lines: () => requests.map(held => held.line),
    open: () => requests.filter(held => held.isOpen),
    /** Answers the oldest open request that starts with `line`, and waits for what follows. */
    async answer(line, body?, status?, headers?) {
      await settle();
      const held = requests.find(one => one.isOpen && one.line.startsWith(line));
      if (!held) throw new Error(`No open request ${line} in ${requests.map(one => one.line)}`);
      held.answer(body, status, headers);
      await settle();
    },
  };
}

/** A real store on the `calls` API, with a record of the actions that reached its reducers. */
export function heldStore({
  reducers = {},
  gambit = {},
  client = {},
  apis = [],
  middleware = [],
  preloaded = undefined,
  wrapRoot = root => root,
  enhancers = [],
} = {}) {
  const server = heldFetch();
  const actions = [];
  const record = (state = null, action) => {
    if (!action.type.startsWith('@@')) actions.push(action);
    return state;
  };
  const api = createApi({ baseUrl: 'http://127.0.0.1:1', fetch: server.fetch, ...client });
  const store = createStore(
    wrapRoot(
      combineReducers({
        record,
        ...(gambit && { gambit: gambitReducer({ resetAction: 'LOGOUT', ...gambit }) }),
        ...reducers,
      }),
    ),
    preloaded,
    compose(applyMiddleware(createMiddleware(api, ...apis), ...middleware), ...enhancers),
  );
  return { ...store, store, api, server, actions, types: () => actions.map(({ type }) => type) };
}

export const item = (id, name = `item ${id}`) => ({ id, name });
export const page = (...ids) => ({ items: ids.map(id => item(id)) });
export const rename = (id, name) => ({ id, requestBody: { name } });

/** A root reducer's own way to log out: it hands every reducer `undefined`. */
export const wipeOn = type => root => (state, action) =>
  root(action.type === type ? undefined : state, action);

/** Options for a store that keeps a token, which `{ type: 'TOKEN', token }` sets, and sends it with each request. */
export const withToken = (client = {}, initial = 'alice') => ({
  reducers: {
    token: (token = null, action) =>
      action.type === 'TOKEN' ? action.token : action.type === 'LOGOUT' ? null : token,
  },
  preloaded: { token: initial },
  client: { headers: ({ getState }) => ({ 'x-token': getState().token }), ...client },
});

export const tokenOf = ({ headers }) => headers.get('x-token');

/** A promise that the test resolves by calling `open`. */
export function gate() {
  let open;
  return Object.assign(new Promise(resolve => (open = resolve)), { open });
}
