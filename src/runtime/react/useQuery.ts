import { useMemo } from 'react';
import type { OperationTypes, Typed } from '../actions/operationTypes.js';
import { IDLE, queryState, type AnyQueryState, type QueryState } from '../cache/queryState.js';
import type { RefetchOptions } from '../queries/refetchTriggers.js';
import { hasData, selectData } from '../queries/selectData.js';
import { skip, type Skip } from './skip.js';
import { useReads } from './useReads.js';

export interface QueryOptions<Body, Data = Body> extends RefetchOptions {
  /** Gives the part of the body that this component needs, as its `data`. */
  select?: (body: Body) => Data;
  /** While new arguments load, goes on showing the data for the old ones. */
  keepPreviousData?: boolean;
}

export interface Refetch {
  /** Fetches again, however fresh the data is. It resolves when the answer is in. */
  refetch: () => Promise<void>;
}

export type QueryResult<Data, Failure> = QueryState<Data, Failure> & Refetch;

/** A hook's parameters after the action. The arguments are optional where nothing is required. */
export type QueryParams<Args, Instead, Options> =
  Record<never, never> extends Args
    ? [args?: Args | Instead, options?: Options]
    : [args: Args | Instead, options?: Options];

/** A read's cached state. It fetches what is missing or stale, and follows invalidation. */
export function useQuery<Op extends OperationTypes, Data = Op['body']>(
  action: Typed<Op>,
  ...rest: QueryParams<NoInfer<Op>['args'], Skip, QueryOptions<NoInfer<Op>['body'], Data>>
): QueryResult<Data, Op['failure']>;
export function useQuery(
  action: unknown,
  args?: unknown,
  options?: QueryOptions<never, unknown>,
): QueryResult<unknown, unknown> {
  return useOneQuery('useQuery', action, args, options);
}

export function useOneQuery(
  label: string,
  action: unknown,
  args: unknown,
  options: QueryOptions<never, unknown> = {},
): QueryResult<unknown, unknown> {
  const [{ view }, { refetch }] = useReads<[AnyQueryState]>(label, action, options, reader => {
    if (args === skip) return [IDLE];
    const state = reader.read(args);
    const previous = reader.shown?.view[0];
    return [
      options.keepPreviousData && state.status === 'pending' && previous && hasData(previous)
        ? queryState('success', true, previous.data)
        : selectData(state, options.select, reader.last?.[0]),
    ];
  });
  return useMemo(() => ({ ...view[0], refetch }), [view, refetch]);
}
