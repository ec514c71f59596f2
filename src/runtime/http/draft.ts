import type { Args } from '../types/args.js';
import type { Store } from '../types/store.js';
import type { ClientOptions, FromState } from './clientOptions.js';
import type { Endpoint } from './endpoint.js';

/** A request while it is written, and what it is written from. */
export interface Draft {
  readonly endpoint: Endpoint;
  readonly args: Args;
  readonly options: ClientOptions;
  readonly store: Store;
  baseUrl: string;
  /** The path parameters that a part has encoded, by name. */
  segments?: Map<string, string>;
  /** Encoded `name=value` pairs. */
  readonly query: string[];
  /** By lower-case name. Null removes one. */
  readonly headers: Record<string, string | null>;
  body?: BodyInit;
  /** The values that went into the URL, for middleware to read. */
  readonly params: { path: Args; query: Args };
}

/** Not an inherited member, since a parameter may be called `constructor`. */
export const ownValue = <Value>(
  record: Readonly<Record<string, Value>> | undefined,
  key: string,
): Value | undefined => (record && Object.hasOwn(record, key) ? record[key] : undefined);

/** A parameter's value: the call's, or else the client's. */
export function argument({ args, options }: Draft, name: string, key = name): unknown {
  const value = ownValue(args, key);
  return value === undefined ? ownValue(options.params, name) : value;
}

export const fromState = <Value>(
  { store }: Draft,
  option: FromState<Value, unknown>,
): Value | PromiseLike<Value> =>
  typeof option === 'function'
    ? (option as (context: object) => Value)({ getState: store.getState })
    : option;

export function setHeader({ headers }: Draft, name: string, value: unknown): void {
  if (value === undefined) return;
  // `Headers` would trim a line break at either end, and quote a bad value, which may be a secret.
  if (/[^\t -~\x80-\xff]/.test(`${value}`)) {
    throw new Error(`The header ${name} has a line break or another invalid character.`);
  }
  headers[name.toLowerCase()] = value === null ? value : `${value}`;
}
