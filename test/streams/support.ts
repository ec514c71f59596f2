import { createMiddleware, gambitReducer } from 'openapi-gambit';
import { applyMiddleware, combineReducers, legacy_createStore as createStore } from 'redux';
import { createClient } from '../generated/streams/index.js';

/** A real store on the `streams` API, with a record of the actions that reached its reducers. */
export function storeFor(options, { reducers = {}, client = createClient } = {}) {
  const actions = [];
  const record = (state = null, action) => {
    if (!action.type.startsWith('@@')) actions.push(action);
    return state;
  };
  const store = createStore(
    combineReducers({ gambit: gambitReducer({ resetAction: 'LOGOUT' }), record, ...reducers }),
    applyMiddleware(createMiddleware(client(options))),
  );
  return {
    store,
    dispatch: store.dispatch,
    actions,
    stages: () => actions.map(({ type }) => type.replace(/.*_/, '')),
    items: () => actions.flatMap(({ items = [] }) => items),
  };
}

/** A `fetch` that answers at once, with a body that the test writes as it likes. */
export function pushedFetch(type = 'text/event-stream') {
  const connections = [];
  const fetch = async request => {
    const connection = { request, isOpen: true };
    const body = new ReadableStream({
      start(controller) {
        connection.write = text =>
          controller.enqueue(typeof text === 'string' ? new TextEncoder().encode(text) : text);
        connection.end = () => controller.close();
        connection.cut = () => controller.error(new TypeError('terminated'));
      },
      cancel: () => void (connection.isOpen = false),
    });
    connections.push(connection);
    return new Response(body, { headers: { 'content-type': type } });
  };
  return { fetch, connections };
}

/** A `fetch` whose body comes in exactly these chunks. */
export const chunked = (chunks, type = 'text/event-stream') => ({
  fetch: async () =>
    new Response(ReadableStream.from(chunks.map(chunk => Buffer.from(chunk))), {
      headers: { 'content-type': type },
    }),
});

export const openEvents = response =>
  response.writeHead(200, { 'content-type': 'text/event-stream' });

export async function collect(stream) {
  const items = [];
  for await (const item of stream) items.push(item);
  return items;
}
