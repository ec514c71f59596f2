export type { ContractIssue } from '../http/failure.js';
export { defineValidators, type Validators } from './validation/defineValidators.js';
