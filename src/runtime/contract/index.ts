export type { ContractIssue } from '../http/failure.js';
export { defineValidators, type Validators } from './validation/defineValidators.js';
export type { Verdict } from './judge/Verdict.js';
