import type { OperationTypes, Typed } from '../actions/operationTypes.js';
import { cacheKey, readPlanOf, type Plan } from '../actions/plan.js';
import { describe } from '../data/describe.js';
import { boxBeside } from './box.js';
import type { Layer } from './slice.js';

/** Lays a change over one read's cached body, until the write fails or fresh data is in. */
export type Patch = <Op extends OperationTypes>(
  action: Typed<Op>,
  args: NoInfer<Op['args']>,
  update: NoInfer<(body: Op['body']) => Op['body']>,
) => void;

export interface KeyedLayer {
  key: string;
  update: Layer['update'];
}

/** Runs an action's `optimistic` function, and returns the layers that it asked for. */
export function collectLayers({ constant, options }: Plan, args: unknown): KeyedLayer[] {
  const layers: KeyedLayer[] = [];
  options.optimistic?.(args, (action, readArgs, update) => {
    const label = `${constant}: patch`;
    if (process.env.NODE_ENV !== 'production' && typeof update !== 'function') {
      throw new Error(
        `${label} takes a function last, got ${describe(update)}. Write \`patch(getPetById, { petId }, pet => ({ ...pet, name }))\`.`,
      );
    }
    layers.push({ key: cacheKey(readPlanOf(action, label), readArgs), update: boxBeside(update) });
  });
  return layers;
}
