import type { Query } from '../actions/plan.js';
import type { AnyQueryState } from '../cache/queryState.js';
import type { Entry, Slice } from '../cache/slice/slice.js';
import type { Epoch } from '../types/store.js';
import type { ReadInUse } from './ReadInUse.js';
import type { ReadsInUse } from './ReadsInUse.js';
import { hydratingState, shownState } from './shownState.js';

/** What a hook's view is worked out from. */
export interface Source<View> {
  /** The root state. */
  state: unknown;
  isHydrating: boolean;
  entryOf(key: string): Entry | undefined;
  /** `readKey` is that of the read in use, where it is not the entry's. */
  stateOf(entry: Entry | undefined, readKey: string): AnyQueryState;
  /** The view to keep the equal parts of. It may be of an ended epoch. */
  last: View | undefined;
  /** What is on screen, unless there has been a reset since. */
  shown: View | undefined;
}

/** Gives `last` itself where nothing has changed. */
export type Derive<View> = (source: Source<View>) => View;

export interface Frame<View> {
  queries: Query[];
  view: View;
  epoch: Epoch;
}

/** One hook's hold on the cache. A render changes nothing here, since React may throw it away. */
export class Observer<View> {
  /** What is on screen. The hook sets it at each commit, and handlers go by it. */
  shown: Frame<View> | undefined;
  private used: Query[] = [];
  private onChange: (() => void) | undefined;
  private readonly listener = (): void => this.onChange?.();

  constructor(readonly reads: ReadsInUse) {}

  readonly subscribe = (onChange: () => void): (() => void) => {
    this.onChange = onChange;
    return () => (this.onChange = undefined);
  };

  /** The list that is on screen, if it has the same keys. */
  steady(queries: Query[]): Query[] {
    const shown = this.shown?.queries;
    const isSame =
      shown?.length === queries.length && shown.every(({ key }, at) => key === queries[at]?.key);
    return isSame ? shown : queries;
  }

  /**
   * For one render: gives the frame for a root state, and the same object while the view is equal.
   * `fallbacks` is given while hydrating, with the states to look in for an entry that has no data.
   */
  framer(
    queries: Query[],
    derive: Derive<View>,
  ): (state: unknown, fallbacks?: unknown[]) => Frame<View> {
    const { reads } = this;
    const { cache } = reads;
    let frame: Frame<View> | undefined;
    let from: [Slice | undefined, number, boolean] | undefined;
    return (state, fallbacks) => {
      const slice = cache.find(state);
      const { epoch } = cache.runtime;
      const isHydrating = !!fallbacks;
      const isCurrent =
        from?.[0] === slice && from?.[1] === reads.version && from[2] === isHydrating;
      if (frame?.epoch === epoch && isCurrent) return frame;
      from = [slice, reads.version, isHydrating];
      const { shown } = this;
      const view = derive({
        state,
        isHydrating,
        entryOf(key) {
          const entry = cache.entry(key, state);
          return entry?.result || !fallbacks?.length ? entry : cache.entry(key, fallbacks[0]);
        },
        stateOf: (entry, readKey) =>
          isHydrating ? hydratingState(entry) : shownState(entry, reads.get(readKey)?.standstill),
        last: (frame ?? shown)?.view,
        shown: shown?.epoch === epoch ? shown.view : undefined,
      });
      if (frame?.view !== view || frame.epoch !== epoch) frame = { queries, view, epoch };
      return frame;
    };
  }

  /** Keeps these reads in use, and fetches those that are new to it unless they are fresh. */
  use(
    queries: Query[],
    create: (() => ReadInUse) | undefined,
    staleTimeOf: (query: Query) => number | undefined,
  ): () => void {
    const { reads } = this;
    const known = new Set(this.used.map(({ key }) => key).filter(key => reads.get(key)));
    this.used = queries;
    const releases = queries.map(query => reads.use(query, this.listener, create));
    const release = (): void => releases.forEach(one => one());
    try {
      for (const query of queries) {
        if (!known.has(query.key))
          reads.get(query.key)?.fetchUnlessFresh(staleTimeOf(query), query);
      }
    } catch (error) {
      release();
      throw error;
    }
    return release;
  }

  async refetchOne(query: Query | undefined): Promise<void> {
    await (query && this.reads.get(query.key)?.fetch({ isForced: true }, query));
  }

  /** For a hook with one read: fetches the one on screen again. */
  readonly refetch = (): Promise<void> => this.refetchOne(this.shown?.queries[0]);
}
