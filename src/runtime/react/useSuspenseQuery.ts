import type { OperationTypes, Typed } from '../actions/operationTypes.js';
import { cacheKey, readPlanOf } from '../actions/plan.js';
import { hasData } from '../queries/selectData.js';
import { suspend } from '../queries/suspend.js';
import { skip } from './skip.js';
import { useOneQuery, type QueryOptions, type QueryParams, type Refetch } from './useQuery.js';
import { useRuntime } from './useRuntime.js';

/** There is always data. `'error'` means that a later fetch has failed. */
export type SuspenseQueryResult<Data, Failure> = Refetch & { data: Data; isFetching: boolean } & (
    { status: 'success'; error: undefined } | { status: 'error'; error: Failure }
  );

/** Data that has only just ended the wait must not count as stale when the component mounts. */
const SHORTEST_STALE_TIME = 1000;

/** Suspends until there is data. A first failure is thrown, as an `HttpError`. */
export function useSuspenseQuery<Op extends OperationTypes, Data = Op['body']>(
  action: Typed<Op>,
  ...rest: QueryParams<
    NoInfer<Op>['args'],
    never,
    Omit<QueryOptions<NoInfer<Op>['body'], Data>, 'keepPreviousData'>
  >
): SuspenseQueryResult<Data, Op['failure']>;
export function useSuspenseQuery(
  action: unknown,
  args?: unknown,
  options: QueryOptions<never, unknown> = {},
): unknown {
  const label = 'useSuspenseQuery';
  if (args === skip) {
    throw new Error(`${label} cannot skip, as it must give data. Render it only when it can run.`);
  }
  const { runtime } = useRuntime(label);
  const { staleTime = SHORTEST_STALE_TIME } = options;
  const result = useOneQuery(
    label,
    action,
    args,
    staleTime < SHORTEST_STALE_TIME ? { ...options, staleTime: SHORTEST_STALE_TIME } : options,
  );
  if (hasData(result)) return result;
  const plan = readPlanOf(action, label);
  throw suspend(runtime, { key: cacheKey(plan, args), plan, args });
}
