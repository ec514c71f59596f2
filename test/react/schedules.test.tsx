import { expect, it } from 'vitest';
import { ReactScreen } from '../model/ReactScreen.js';
import { search } from '../model/search.js';
import { watchConsole } from '../support/renderInStore.js';

const { expectErrors } = watchConsole();

it('100 schedules keep every invariant in every committed frame', async () => {
  // React 18 logs each error that a boundary catches.
  expectErrors();
  expect(await search(ReactScreen, 0, 100)).toBeUndefined();
  const logged = [...console.error.mock.calls, ...console.warn.mock.calls].map(String);
  expect(
    logged.filter(text => !/HttpError|above error|answered \d{3}|no whole answer/.test(text)),
  ).toEqual([]);
}, 180_000);
