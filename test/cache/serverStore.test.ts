import { execFile } from 'node:child_process';
import { promisify } from 'node:util';
import { expect, it } from 'vitest';

const SCRIPT = `
import { AsyncLocalStorage } from 'node:async_hooks';
import { applyMiddleware, combineReducers, legacy_createStore } from 'redux';
import { createMiddleware, createStagedAction, gambitReducer } from './src/runtime/index.ts';

const context = new AsyncLocalStorage();

async function serveOneRequest() {
  const api = { read: () => 'body' };
  const reducer = combineReducers({ gambit: gambitReducer() });
  const store = legacy_createStore(reducer, applyMiddleware(createMiddleware(api)));
  context.getStore().store = store;
  await store.dispatch(createStagedAction(api => api.read, { kind: 'read', timeout: 600000 })());
  return new WeakRef(store.getState());
}
const states = await Promise.all([1, 2, 3].map(() => context.run({}, serveOneRequest)));
await new Promise(done => setTimeout(done));
gc();
console.log(states.some(state => state.deref()) ? 'kept' : 'collected');
`;

it('keeps neither a server-side store nor its process alive, even through an AsyncLocalStorage', async () => {
  const flags = ['--expose-gc', '--import=tsx', '--input-type=module', '--eval', SCRIPT];
  const { stdout } = await promisify(execFile)(process.execPath, flags, { timeout: 50_000 });
  expect(stdout.trim()).toBe('collected');
});
