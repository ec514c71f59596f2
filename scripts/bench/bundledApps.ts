import type { Operation } from '../../src/codegen/spec/model.js';
import { rtkEndpointName } from './peers.js';

/** Two reads and a write. */
export type ThreeOperations = [Operation, Operation, Operation];

const app = (setUp: string, hooks: string[], provider: string, props: string) => `
import { createRoot } from 'react-dom/client';
${setUp}
function App({ args }) {
  const first = ${hooks[0]};
  const second = ${hooks[1]};
  const ${hooks[2]};
  return <button onClick={() => mutate(args)}>{first.data}{second.data}</button>;
}
createRoot(document.body).render(<${provider} ${props}><App args={history.state} /></${provider}>);
`;

/** The same small app in each stack. Ours imports the module in the folder `api`. */
export const BUNDLED_APPS = {
  gambit(operations: ThreeOperations, api: string): string {
    const [first, second, write] = operations.map(({ names }) => names.action);
    return app(
      `import { createMiddleware, gambitReducer } from 'openapi-gambit';
import { useMutation, useQuery } from 'openapi-gambit/react';
import { Provider } from 'react-redux';
import { applyMiddleware, combineReducers, legacy_createStore } from 'redux';
import { createClient, ${first}, ${second}, ${write} } from './${api}/index.js';
const store = legacy_createStore(
  combineReducers({ gambit: gambitReducer() }),
  applyMiddleware(createMiddleware(createClient({ baseUrl: '/api' }))),
);`,
      [`useQuery(${first}, args)`, `useQuery(${second}, args)`, `[mutate] = useMutation(${write})`],
      'Provider',
      'store={store}',
    );
  },

  /** With no `gambitReducer`, and so none of the cache. */
  actionsOnly(operations: ThreeOperations, api: string): string {
    const [first, second, write] = operations.map(({ names }) => names.action);
    return `import { createMiddleware } from 'openapi-gambit';
import { applyMiddleware, legacy_createStore } from 'redux';
import { createClient, createReducer, ${first}, ${second}, ${write} } from './${api}/index.js';
const reducer = createReducer({ one: [null, { [${first}.DONE]: ({ body }) => body }] });
const store = legacy_createStore(reducer, applyMiddleware(createMiddleware(createClient({ baseUrl: '/api' }))));
for (const action of [${first}, ${second}, ${write}]) store.dispatch(action(history.state));
`;
  },

  tanstack(operations: ThreeOperations): string {
    const [first, second, write] = operations.map(
      ({ method, path }) => `'${method.toLowerCase()}', ${JSON.stringify(path)}`,
    );
    return app(
      `import { QueryClient, QueryClientProvider } from '@tanstack/react-query';
import createFetchClient from 'openapi-fetch';
import createClient from 'openapi-react-query';
const api = createClient(createFetchClient({ baseUrl: '/api' }));`,
      [
        `api.useQuery(${first}, args)`,
        `api.useQuery(${second}, args)`,
        `{ mutate } = api.useMutation(${write})`,
      ],
      'QueryClientProvider',
      'client={new QueryClient()}',
    );
  },

  heyApi(operations: ThreeOperations): string {
    const [first, second, write] = operations.map(({ names }) => names.action);
    return app(
      `import { QueryClient, QueryClientProvider, useMutation, useQuery } from '@tanstack/react-query';
import { client } from './heyApi/client.gen.ts';
import { ${first}Options, ${second}Options, ${write}Mutation } from './heyApi/@tanstack/react-query.gen.ts';
client.setConfig({ baseUrl: '/api' });`,
      [
        `useQuery(${first}Options(args))`,
        `useQuery(${second}Options(args))`,
        `{ mutate } = useMutation(${write}Mutation())`,
      ],
      'QueryClientProvider',
      'client={new QueryClient()}',
    );
  },

  rtk(operations: ThreeOperations): string {
    const [first, second, write] = operations.map(each => `api.endpoints.${rtkEndpointName(each)}`);
    return app(
      `import { configureStore } from '@reduxjs/toolkit';
import { Provider } from 'react-redux';
import { enhancedApi as api } from './rtkApi.js';
const store = configureStore({
  reducer: { api: api.reducer },
  middleware: defaults => defaults().concat(api.middleware),
});`,
      [`${first}.useQuery(args)`, `${second}.useQuery(args)`, `[mutate] = ${write}.useMutation()`],
      'Provider',
      'store={store}',
    );
  },
};

export function threeOperations(all: Operation[], actions: string[]): ThreeOperations {
  return actions.map(action => {
    const found = all.find(({ names }) => names.action === action);
    if (!found) throw new Error(`The spec has no operation ${action}.`);
    return found;
  }) as ThreeOperations;
}
