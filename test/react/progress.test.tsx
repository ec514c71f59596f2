import { withProgress } from 'openapi-gambit';
import { useMutation } from 'openapi-gambit/react';
import { expect, it } from 'vitest';
import { getPhoto } from '../generated/streams/index.js';
import { pushedFetch, storeFor } from '../streams/support.js';
import { renderInStore, watchConsole } from '../support/renderInStore.js';

watchConsole();

it("useMutation gives the latest call's progress, and none after a reset", async () => {
  let download;
  const Bar = () => {
    const [run, { status, progress }] = useMutation(withProgress(getPhoto));
    download = petId => run({ petId });
    return `${status} ${progress?.loaded}`;
  };
  const { fetch, connections } = pushedFetch('image/png');
  const app = await renderInStore(<Bar />, { setup: storeFor({ fetch }) });
  await app.run(() => download(1));
  await app.run(() => connections[0].write('abc'));
  expect(app.text()).toBe('pending 3');

  await app.run(() => download(2));
  await app.run(() => [connections[0].write('def'), connections[0].end()]);
  expect(app.text()).toBe('pending undefined');
  await app.run(() => [connections[1].write('a'), connections[1].write('b'), connections[1].end()]);
  expect(app.text()).toBe('success 2');
  await app.dispatch({ type: 'LOGOUT' });
  expect(app.text()).toBe('idle undefined');
});
