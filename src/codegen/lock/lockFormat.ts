import type { Settings } from '../generate/manifest.js';
import type { Model } from '../spec/model.js';
import type { AcceptEntry } from './accept.js';

export const LOCK_FILE = 'contract.json';
export const TEST_FILE = 'contract.test-d.ts';

/** Goes up only when an earlier release would misread a lock. Every release reads all before it. */
export const FORMAT_VERSION = 2;

export interface Lock {
  formatVersion: number;
  /** How the locked operations were generated. */
  options: Omit<Settings, 'command' | 'generated'>;
  /** The model has only the operations that the app calls, and the fields that it reads. */
  byField?: boolean;
  accept?: AcceptEntry[];
  model: Model;
}
