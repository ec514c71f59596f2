import { queryState, type AnyQueryState } from '../cache/queryState.js';
import type { Entry } from '../cache/slice/slice.js';
import { shareEqual } from '../data/shareEqual.js';
import { hasData, selectData, type Select } from './selectData.js';

export type ReadResult = AnyQueryState & {
  isPlaceholder: boolean;
  updatedAt: number | undefined;
  refetch: () => Promise<void>;
};

/** `last` itself, if it has the same members. */
export const orLast = <Result extends object>(last: Result | undefined, next: Result): Result =>
  last && (Object.keys(next) as (keyof Result)[]).every(key => Object.is(next[key], last[key]))
    ? last
    : next;

/** What a hook returns for one read. While it is pending, `previous` or else `placeholderData` stands in. */
export function resultOf(
  state: AnyQueryState,
  entry: Entry | undefined,
  { select, placeholderData }: { select?: Select | undefined; placeholderData?: unknown },
  refetch: ReadResult['refetch'],
  last: ReadResult | undefined,
  previous?: ReadResult,
): ReadResult {
  const isPending = state.status === 'pending';
  let updatedAt = entry?.result?.at;
  if (isPending && previous && hasData(previous)) {
    state = queryState('success', true, previous.data);
    ({ updatedAt } = previous);
  } else {
    if (isPending && placeholderData !== undefined) {
      // An inline placeholder is a new object at each render.
      state = queryState(
        'success',
        true,
        select ? placeholderData : shareEqual(last?.data, placeholderData),
      );
    }
    state = selectData(state, select, last);
  }
  const { status, data, error, isFetching } = state;
  const isPlaceholder = isPending && status === 'success';
  return orLast(last, {
    status,
    data,
    error,
    isFetching,
    isPlaceholder,
    updatedAt,
    refetch,
  } as ReadResult);
}
