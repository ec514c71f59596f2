import { cacheKey, type Plan } from '../actions/plan.js';
import type { AnyQueryState } from '../cache/queryState.js';
import { shareEqual } from '../data/shareEqual.js';
import type { Queries, Query } from './queries.js';
import type { Watch } from './Watch.js';

export interface Reader<View> {
  /** Gives a read's state, and makes it one of those in use. */
  read(args: unknown): AnyQueryState;
  headersOf(args: unknown): unknown;
  /** The view that was last worked out. */
  last: View | undefined;
  /** What is on screen, unless there has been a reset since. */
  shown: Snapshot<View> | undefined;
}

/** Works out what a hook returns. Its result is compared with the last to two levels. */
export type Derive<View> = (reader: Reader<View>) => View;

export interface Snapshot<View> {
  view: View;
  queries: Query[];
  states: AnyQueryState[];
  derive: Derive<View>;
  resets: number;
}

const areSame = <T>(a: T[], b: T[], isSame: (a: T, b: T) => boolean = Object.is): boolean =>
  a.length === b.length && a.every((item, index) => isSame(item, b[index] as T));

const isSameQuery = (a: Query, b: Query): boolean => a.key === b.key;

/** One hook's view of the cache: the reads that it uses, and what it makes of them. */
export class Observer<View> {
  last: Snapshot<View> | undefined;
  private watched: Query[] = [];
  private onChange: (() => void) | undefined;
  private readonly listener = (): void => this.onChange?.();
  /** What is on screen. The hook sets it after each commit. */
  shown: Snapshot<View> | undefined;

  constructor(readonly queries: Queries) {}

  readonly subscribe = (onChange: () => void): (() => void) => {
    this.onChange = onChange;
    return () => (this.onChange = undefined);
  };

  /** The same object for as long as the view and the reads are equal. */
  snapshot(
    plan: Plan,
    derive: Derive<View>,
    stateOf: (key: string) => AnyQueryState,
  ): Snapshot<View> {
    const { last, shown } = this;
    const { resets } = this.queries.runtime;
    if (
      last?.derive === derive &&
      last.resets === resets &&
      last.queries.every(({ key }, index) => stateOf(key) === last.states[index])
    ) {
      return last;
    }
    const queries: Query[] = [];
    const states: AnyQueryState[] = [];
    const read = (args: unknown): AnyQueryState => {
      const key = cacheKey(plan, args);
      queries.push({ key, plan, args });
      states.push(stateOf(key));
      return states.at(-1) as AnyQueryState;
    };
    const derived = derive({
      read,
      headersOf: args => this.queries.entry(cacheKey(plan, args))?.result?.headers ?? {},
      last: last?.view,
      shown: shown?.resets === resets ? shown : undefined,
    });
    const view = shareEqual(last?.view, derived, 2);
    const hasSameQueries = last && areSame(last.queries, queries, isSameQuery);
    if (hasSameQueries && last.view === view)
      return Object.assign(last, { states, derive, resets });
    return (this.last = {
      view,
      queries: hasSameQueries ? last.queries : queries,
      states,
      derive,
      resets,
    });
  }

  /** Keeps these reads in use, and fetches the stale ones among those that are new to it. */
  watch(wanted: Query[], staleTime: number): () => void {
    const { queries } = this;
    const known = new Set(this.watched.map(({ key }) => key).filter(key => queries.get(key)));
    this.watched = wanted;
    const releases = wanted.map(query => queries.watch(query, this.listener));
    const release = (): void => releases.forEach(one => one());
    try {
      for (const query of wanted) {
        if (!known.has(query.key)) queries.get(query.key)?.fetchIfStale(staleTime, query);
      }
    } catch (error) {
      release();
      throw error;
    }
    return release;
  }

  readonly watches = (): Watch[] => this.watched.flatMap(({ key }) => this.queries.get(key) ?? []);

  readonly refetch = async (): Promise<void> => {
    await Promise.all(this.watched.map(query => this.queries.get(query.key)?.fetch(query)));
  };
}
