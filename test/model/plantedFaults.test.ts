import { expect, it } from 'vitest';
import { bundleModel } from './bundleModel.js';
import { INVARIANTS } from './invariants.js';
import { PLANTED_FAULTS } from './plantedFaults.js';

it.each(INVARIANTS)(
  'the invariant "%s" catches a fault that is planted for it',
  async name => {
    const search = await bundleModel({ fault: PLANTED_FAULTS[name], name });
    expect((await search(0, 3000))?.invariant).toBe(name);
  },
  180_000,
);
