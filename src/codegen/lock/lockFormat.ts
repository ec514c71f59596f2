import type { Settings } from '../generate/manifest.js';
import type { Model } from '../spec/model.js';

export const LOCK_FILE = 'contract.json';

/** Goes up only when an earlier release would misread a lock. Every release reads all before it. */
export const FORMAT_VERSION = 1;

export interface Lock {
  /** How the locked operations were generated. */
  options: Omit<Settings, 'command' | 'generated'>;
  model: Model;
}
