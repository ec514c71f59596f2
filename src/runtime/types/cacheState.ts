/** The state of `gambitReducer`. It is plain JSON, and all but these three members are private. */
export interface GambitState<Problem = true> {
  /** By `cycleId`: true while any call of that cycle runs. */
  readonly pending: Readonly<Record<string, boolean>>;
  /** By `cycleId`: null, or else true or what `errorParser` made of the last failure. */
  readonly failed: Readonly<Record<string, Problem | null>>;
  /** By id: what contained components last gave to their `monitor` prop. */
  readonly monitorValues: Readonly<Record<string, { props: unknown; state: unknown }>>;
}

/** One read as the cache has it. `status` narrows `data` and `error`. */
export type QueryState<Data, Failure> =
  | { status: 'idle'; data: undefined; error: undefined; isFetching: boolean }
  | { status: 'pending'; data: undefined; error: undefined; isFetching: boolean }
  | { status: 'success'; data: Data; error: undefined; isFetching: boolean }
  // `data` is what an earlier try brought, if any did.
  | { status: 'error'; data: Data | undefined; error: Failure; isFetching: boolean };
