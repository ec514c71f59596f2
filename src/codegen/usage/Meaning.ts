import type ts from 'typescript';
import type { Operation } from '../spec/model.js';

/** What an expression or a type stands for, as far as the API is concerned. */
export type Meaning =
  | { is: 'operations'; operations: Operation[] }
  /** The generated module, `Constants`, an api object, the `paths` type and `createApi`. */
  | { is: 'module' | 'constants' | 'api' | 'paths' | 'createApi' }
  /** Not `certain` where only its name says so, as for `props.client.pets`. */
  | { is: 'group'; name: string; certain: boolean }
  /** A module of the app. */
  | { is: 'file'; source: ts.SourceFile }
  /** A module that cannot be read, and may pass on the generated one. */
  | { is: 'package' }
  /** Certainly nothing of the API. */
  | { is: 'other' }
  | { is: 'unknown' };

export const OTHER: Meaning = { is: 'other' };
export const UNKNOWN: Meaning = { is: 'unknown' };
