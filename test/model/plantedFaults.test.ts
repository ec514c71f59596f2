import { expect, it } from 'vitest';
import { bundleModel } from './bundleModel.js';
import { INVARIANTS } from './invariants.js';
import { PLANTED_FAULTS } from './plantedFaults.js';

it.each(INVARIANTS)(
  'the invariant "%s" catches a fault that is planted for it',
  async name => {
    const search = await bundleModel({ fault: PLANTED_FAULTS[name], name });
    // Among the seeds that pass without it. A fault may break other invariants too, and sooner.
    let breach = await search(0, 500);
    while (breach && breach.invariant !== name) {
      breach = await search(breach.seed + 1, 499 - breach.seed);
    }
    expect(breach?.invariant).toBe(name);
  },
  180_000,
);
