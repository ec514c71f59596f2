import { useMemo } from 'react';
import type { OperationTypes, Typed } from '../actions/operationTypes.js';
import { IDLE, type AnyQueryState } from '../cache/queryState.js';
import { describe } from '../data/describe.js';
import { selectData } from '../queries/selectData.js';
import { skip, type Skip } from './skip.js';
import type { QueryOptions, QueryResult } from './useQuery.js';
import { useReads } from './useReads.js';

/** One result for each set of arguments, in their order. */
export function useQueries<Op extends OperationTypes, Data = Op['body']>(
  action: Typed<Op>,
  argsList: readonly (NoInfer<Op>['args'] | Skip)[],
  options?: Omit<QueryOptions<NoInfer<Op>['body'], Data>, 'keepPreviousData'>,
): QueryResult<Data, Op['failure']>[];
export function useQueries(
  action: unknown,
  argsList: readonly unknown[],
  options: QueryOptions<never, unknown> = {},
): QueryResult<unknown, unknown>[] {
  if (!Array.isArray(argsList)) {
    throw new Error(
      `useQueries expected an array of arguments, got ${describe(argsList)}. Write \`ids.map(petId => ({ petId }))\`.`,
    );
  }
  // A skipped item has no query, so each of the others notes which one is its own.
  type Item = AnyQueryState & { queryIndex: number };
  const [snapshot, observer] = useReads<Item[]>('useQueries', action, options, ({ read, last }) => {
    let reads = 0;
    return argsList.map((args, index) =>
      args === skip
        ? { ...IDLE, queryIndex: -1 }
        : { ...selectData(read(args), options.select, last?.[index]), queryIndex: reads++ },
    );
  });
  return useMemo(
    () =>
      snapshot.view.map(({ queryIndex, ...state }) => ({
        ...state,
        refetch: async () => {
          const query = snapshot.queries[queryIndex];
          await (query && observer.queries.get(query.key)?.fetch(query));
        },
      })),
    [snapshot, observer],
  );
}
