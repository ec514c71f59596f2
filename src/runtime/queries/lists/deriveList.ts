import type { Plan } from '../../actions/plan.js';
import { queryState, type AnyQueryState } from '../../cache/queryState.js';
import { shareEqual } from '../../data/shareEqual.js';
import type { Source } from '../Observer.js';
import type { ReadsInUse } from '../ReadsInUse.js';
import type { ListInUse } from './ListInUse.js';
import { neighbour, type Paging } from './neighbour.js';
import { bodyOf, listsOf, type Page } from './PageLists.js';

export type ListState = AnyQueryState & {
  pages: unknown[];
  hasNext: boolean;
  hasPrevious: boolean;
};

export const NO_PAGES: Omit<ListState, keyof AnyQueryState> = {
  pages: [],
  hasNext: false,
  hasPrevious: false,
};

/** What an infinite list shows, with its pages as `data`. */
export function deriveList(
  reads: ReadsInUse,
  { state, isHydrating, entryOf, stateOf, last }: Source<{ pages: unknown[] }>,
  { key, plan, first, paging }: { key: string; plan: Plan; first: Page; paging: Paging },
): ListState {
  const lists = listsOf(reads.cache);
  // The server rendered the first page alone.
  const loaded = isHydrating ? lists.load([first], state) : lists.pagesOf(key, first, state);
  if (!loaded.length) return { ...stateOf(entryOf(first.key), key), ...NO_PAGES };

  const read = isHydrating ? undefined : (reads.get(key) as ListInUse | undefined);
  const entries = loaded.map(page => page.entry);
  const states = [...entries, read?.failed && entryOf(read.failed.key)].flatMap(entry =>
    entry ? stateOf(entry, key) : [],
  );
  const failed = states.find(({ status }) => status === 'error');
  const isFetching = !!read?.isBusy || states.slice(0, entries.length).some(one => one.isFetching);
  const pages = shareEqual(last?.pages, loaded.map(bodyOf), 1);
  return {
    ...queryState(failed ? 'error' : 'success', isFetching, pages, failed?.error),
    pages,
    hasNext: !!neighbour(plan, paging, loaded, 'next'),
    hasPrevious: !!neighbour(plan, paging, loaded, 'previous'),
  };
}
