import { expect, it } from 'vitest';
import { PlainScreen } from './PlainScreen.js';
import { search } from './search.js';

it('500 schedules keep every invariant in every frame', async () => {
  expect(await search(PlainScreen, 0, 500)).toBeUndefined();
}, 180_000);
