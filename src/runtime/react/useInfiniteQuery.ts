import { useCallback, useMemo, useState } from 'react';
import type { OperationTypes, Typed } from '../actions/operationTypes.js';
import { cacheKey, readPlanOf } from '../actions/plan.js';
import { IDLE } from '../cache/queryState.js';
import { readPages, type Pages } from '../queries/readPages.js';
import { selectData } from '../queries/selectData.js';
import { skip, type Skip } from './skip.js';
import type { QueryOptions, QueryResult } from './useQuery.js';
import { useReads } from './useReads.js';
import { useRuntime } from './useRuntime.js';

export interface InfiniteQueryOptions<
  Op extends OperationTypes,
  Data = Op['body'][],
  Change = Partial<Op['args']>,
> extends QueryOptions<Op['body'][], Data> {
  /** The arguments that change for the page after this one, or undefined at the end. */
  next: (page: {
    body: Op['body'];
    headers: Op['headers'];
    args: Op['args'];
  }) => Change | null | undefined;
}

/** `data` is `pages`, or what `select` made of them. */
export type InfiniteQueryResult<Body, Failure, Data = Body[]> = QueryResult<Data, Failure> & {
  pages: Body[];
  hasNext: boolean;
  /** Asks for one more page, or again for one that failed. */
  fetchNext: () => void;
};

// TypeScript does not look for excess keys in what a function returns.
type NoOtherKeys<Given, Args> = {
  [Key in Exclude<keyof Given, keyof Args>]: `Unknown argument "${Key & string}"`;
};

/** A list that grows page by page. */
export function useInfiniteQuery<
  Op extends OperationTypes,
  Data = Op['body'][],
  Change extends Partial<Op['args']> & NoOtherKeys<Change, Op['args']> = never,
>(
  action: Typed<Op>,
  args: NoInfer<Op>['args'] | Skip,
  options: InfiniteQueryOptions<NoInfer<Op>, Data, Change>,
): InfiniteQueryResult<Op['body'], Op['failure'], Data>;
export function useInfiniteQuery(
  action: unknown,
  args: unknown,
  options: InfiniteQueryOptions<OperationTypes, unknown, object>,
): unknown {
  const label = 'useInfiniteQuery';
  if (typeof options?.next !== 'function') {
    throw new Error(
      `${label} needs the option next. Write \`{ next: ({ body }) => (body.nextCursor ? { cursor: body.nextCursor } : undefined) }\`.`,
    );
  }
  const { runtime } = useRuntime(label);
  const list = args === skip ? '' : cacheKey(readPlanOf(action, label), args);
  const [wanted, setWanted] = useState({ list, resets: runtime.resets, count: 1 });

  const [{ view }, observer] = useReads<Pages>(label, action, options, reader => {
    if (args === skip) return { ...IDLE, pages: [], hasNext: false };
    const count = wanted.list === list && wanted.resets === runtime.resets ? wanted.count : 1;
    const state = readPages(reader, (args ?? {}) as object, count, options.next);
    const previous = reader.shown?.view;
    return options.keepPreviousData && state.status === 'pending' && previous?.pages.length
      ? { ...previous, isFetching: true, hasNext: false }
      : selectData(state, options.select, reader.last);
  });

  // It keeps its identity, or an effect that depends on it would try a failing page without end.
  const fetchNext = useCallback(() => {
    const { view, queries = [] } = observer.last ?? {};
    const [first, last] = [queries[0], queries.at(-1)];
    if (!view?.hasNext || !first || !last) return;
    if (observer.queries.entry(last.key)?.result) {
      setWanted({ list: first.key, resets: runtime.resets, count: queries.length + 1 });
    } else void observer.queries.get(last.key)?.fetch(last);
  }, [observer, runtime]);
  return useMemo(
    () => ({ ...view, refetch: observer.refetch, fetchNext }),
    [view, observer, fetchNext],
  );
}
