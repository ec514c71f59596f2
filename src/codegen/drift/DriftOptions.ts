import type { Change } from '../compare/Change.js';
import type { GenerateOptions } from '../generate/GenerateOptions.js';
import type { Warning } from '../spec/Warning.js';

/** `operations` and `clientParams` are as for `generate`, and default to the lock's. */
export interface DriftOptions extends Pick<
  GenerateOptions,
  'headers' | 'remoteRefs' | 'operations' | 'clientParams'
> {
  /** The old spec, or a lock's folder. */
  before: string;
  /** The new spec. */
  after: string;
  /** The app's source. Only the operations that it uses count as `breaking`. */
  usedIn?: string | undefined;
  /** The format of `report`: text by default. */
  format?: 'text' | 'json' | 'markdown' | undefined;
}

export interface DriftResult {
  /** How many changes break. With `usedIn`, those of unused operations are not counted. */
  breaking: number;
  changes: Change[];
  /** What the command prints. */
  report: string;
  warnings: Warning[];
}
