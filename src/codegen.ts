export { generate } from './generate/generate.js';
export type { GenerateOptions, GenerateResult } from './generate/GenerateOptions.js';
export { InputError } from './spec/InputError.js';
export type { Warning } from './spec/Warning.js';
