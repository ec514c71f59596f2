import { queryState, type AnyQueryState } from '../cache/queryState.js';
import { argsKey } from '../data/argsKey.js';
import { shareEqual } from '../data/shareEqual.js';
import type { Reader } from './Observer.js';
import { hasData } from './selectData.js';

export type Pages = AnyQueryState & { pages: unknown[]; hasNext: boolean };

type Next = (page: { body: unknown; headers: unknown; args: unknown }) => object | null | undefined;

/**
 * Reads up to `count` pages, each an entry of its own whose arguments come from the page before.
 * So when a refetch moves a cursor, the later pages follow it.
 */
export function readPages(reader: Reader<Pages>, first: object, count: number, next: Next): Pages {
  const pages: unknown[] = [];
  const seen = new Set<string>();
  let args: object | undefined = first;
  let failed: AnyQueryState | undefined;
  let isFetching = false;
  while (args && pages.length < count) {
    const state = reader.read(args);
    isFetching ||= state.isFetching;
    if (state.status === 'error') failed ??= state;
    if (!hasData(state)) {
      if (!pages.length) return { ...state, pages, hasNext: false };
      // The old pages stay on screen while those that replace them load.
      const { shown } = reader;
      if (shown && argsKey(shown.queries[0]?.args) === argsKey(first)) {
        pages.push(...shown.view.pages.slice(pages.length, count));
      }
      break;
    }
    pages.push(state.data);
    seen.add(argsKey(args));
    const change = next({ body: state.data, headers: reader.headersOf(args), args });
    args = change ? { ...args, ...change } : undefined;
    // A cursor that leads back to a page that we have would never end.
    if (args && seen.has(argsKey(args))) args = undefined;
  }
  const kept = shareEqual(reader.last?.pages, pages, 1);
  const state = queryState(failed ? 'error' : 'success', isFetching, kept, failed?.error);
  return { ...state, pages: kept, hasNext: !!args };
}
