export { generate } from './generate/generate.js';
export type { GenerateOptions, GenerateResult } from './generate/GenerateOptions.js';
export { InputError } from './spec/InputError.js';
export type { Warning } from './spec/Warning.js';
export { lock, type LockOptions, type LockResult } from './lock/lock.js';
export { drift } from './drift/drift.js';
export type { DriftOptions, DriftResult } from './drift/DriftOptions.js';
export type { Change } from './compare/Change.js';
export type { AcceptEntry } from './lock/accept.js';
