import { validate, type Schema } from '@cfworker/json-schema';
import type { ContractIssue } from '../../http/failure.js';
import { toIssues } from './toIssues.js';

/** Finds the faults of a value. `lookup` has what a `$ref` names, and `root` starts each path. */
export const createChecker =
  (lookup: Record<string, Schema>) =>
  (value: unknown, schema: Schema, root = 'body'): ContractIssue[] => {
    try {
      return toIssues(validate(value, schema, '2020-12', lookup, false).errors, value, root);
    } catch (error) {
      // Such as a value nested deeper than the stack. What was not checked has not passed.
      return [{ path: root, message: `Could not be checked: ${String(error)}` }];
    }
  };
