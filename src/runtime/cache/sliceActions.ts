import type { MonitorAction } from '../actions/GeneralConstants.js';
import type { StageAction } from '../actions/stageActions.js';

export const INVALIDATED = 'gambit/INVALIDATED';
export const EVICTED = 'gambit/EVICTED';
export const RECOVERED = 'gambit/RECOVERED';

/** The actions that only the slice cares about. A plain call dispatches none of them. */
export type SliceAction =
  | { type: typeof INVALIDATED | typeof EVICTED; keys: string[] }
  // Carries a DONE or FAILED that an app's reducer threw on, so that nothing stays pending.
  | { type: typeof RECOVERED; action: StageAction }
  | MonitorAction;
