import { execFile } from 'node:child_process';
import { promisify } from 'node:util';
import { expect, it } from 'vitest';

const SCRIPT = `
import { applyMiddleware, combineReducers, legacy_createStore } from 'redux';
import { createMiddleware, createStagedAction, gambitReducer } from './src/runtime/index.ts';

async function serveOneRequest() {
  const api = { read: () => 'body' };
  const reducer = combineReducers({ gambit: gambitReducer() });
  const store = legacy_createStore(reducer, applyMiddleware(createMiddleware(api)));
  await store.dispatch(createStagedAction(api => api.read, { kind: 'read', timeout: 600000 })());
  return new WeakRef(store.getState());
}
const state = await serveOneRequest();
await new Promise(done => setTimeout(done));
gc();
console.log(state.deref() ? 'kept' : 'collected');
`;

it('keeps neither a server-side store nor its process alive', async () => {
  const flags = ['--expose-gc', '--import=tsx', '--input-type=module', '--eval', SCRIPT];
  const { stdout } = await promisify(execFile)(process.execPath, flags, { timeout: 50_000 });
  expect(stdout.trim()).toBe('collected');
});
