import { validate, type Schema } from '@cfworker/json-schema';
import type { ContractIssue } from '../../http/failure.js';
import { essence } from '../essence.js';
import { toIssues } from './toIssues.js';

/** By constant: the faults of a response body, or none. `generate --validators` writes them. */
export type Validators = Record<
  string,
  (status: number, body: unknown, mediaType: string) => ContractIssue[]
>;

/** Names with JSON text, which costs the compiler nothing and is parsed on first use. */
type JsonEntries = readonly (readonly [name: string, json: string])[];

/** By status, then by media type, the preferred one first. */
type Responses = Record<string, [mediaType: string, schema: Schema][]>;

/** For the generated `validators.ts`. */
export function defineValidators(operations: JsonEntries, schemas: JsonEntries): Validators {
  const lookup: Record<string, Schema> = Object.create(null);
  for (const [name, json] of schemas) {
    let schema: Schema | undefined;
    Object.defineProperty(lookup, name, { get: () => (schema ??= JSON.parse(json)) });
  }

  const validators: Validators = Object.create(null);
  for (const [constant, json] of operations) {
    let responses: Responses | undefined;
    validators[constant] = (status, body, mediaType) => {
      const schema = findSchema((responses ??= JSON.parse(json) as Responses), status, mediaType);
      if (!schema || body === undefined || body instanceof Blob) return [];
      try {
        return toIssues(validate(body, schema, '2020-12', lookup, false).errors, body);
      } catch (error) {
        // Such as a body nested deeper than the stack. What was not checked has not passed.
        return [{ path: 'body', message: `Could not be checked: ${String(error)}` }];
      }
    };
  }
  return validators;
}

function findSchema(responses: Responses, status: number, mediaType: string): Schema | undefined {
  const offered =
    responses[status] ?? responses[`${Math.floor(status / 100)}XX`] ?? responses.default;
  const received = essence(mediaType);
  const match =
    offered?.find(([type]) => type === received) ??
    offered?.find(([type]) => type === received.replace(/\/.*/, '/*')) ??
    offered?.[0];
  return match?.[1];
}
