import type { Store } from 'redux';
import type { Plan } from '../actions/plan.js';
import type { Runtime } from '../actions/runtime.js';
import { scheduleSweep } from '../cache/eviction.js';
import { findSlice, requireSlice } from '../cache/findSlice.js';
import type { ReadMatcher } from '../cache/invalidate.js';
import { IDLE, PENDING, queryState, stateOf, type AnyQueryState } from '../cache/queryState.js';
import type { Entry } from '../cache/slice.js';
import { startTimer, type Timer } from '../cache/timer.js';
import { find, forEachChange, type Trie } from '../cache/trie.js';
import { Watch } from './Watch.js';

/** One read that something on screen wants. */
export interface Query {
  key: string;
  plan: Plan;
  args: unknown;
}

/** The reads of one store that are in use. One subscription wakes only those that changed. */
export class Queries {
  private readonly watches = new Map<string, Watch>();
  private readonly due = new Set<Watch>();
  private dueTimer: Timer | undefined;
  private entries: Trie<Entry> = [];
  private unsubscribe: (() => void) | undefined;

  constructor(
    readonly runtime: Runtime,
    private readonly store: Pick<Store, 'subscribe'>,
  ) {}

  entry(key: string, state = this.runtime.store.getState()): Entry | undefined {
    return find(requireSlice(state, 'A query').entries, key);
  }

  /** What a hook shows. With nothing in the cache it is about to fetch, so that is pending. */
  read(key: string, rootState?: unknown): AnyQueryState {
    const state = stateOf(this.entry(key, rootState));
    return state === IDLE ? (this.watches.get(key)?.standstill ?? PENDING) : state;
  }

  get(key: string): Watch | undefined {
    return this.watches.get(key);
  }

  /** Keeps a read in use until the returned function is called. */
  watch(query: Query, listener: () => void): () => void {
    const { key } = query;
    const watch = this.watches.get(key) ?? new Watch(this, query);
    this.watches.set(key, watch);
    watch.listeners.set(listener, query);
    if (!this.unsubscribe) {
      this.entries = findSlice(this.runtime.store.getState())?.entries ?? [];
      this.unsubscribe = this.store.subscribe(() => this.wakeChanged());
    }
    return () => {
      watch.listeners.delete(listener);
      // Not at once, since StrictMode and a change of arguments come straight back.
      queueMicrotask(() => this.release(watch));
    };
  }

  outdate(matches: ReadMatcher): void {
    for (const watch of this.watches.values()) if (matches(watch)) this.fetchSoon(watch);
  }

  /**
   * Each read in use fetches once after a reset. If that brings a 401 which the app answers with
   * the same reset again, the refused reads stop and show the 401, or it would go on for ever.
   */
  beforeReset(type: string): void {
    const watches = [...this.watches.values()];
    const isLoop = watches.some(watch => watch.refusalAfter(type));
    for (const watch of watches) {
      const refusal = watch.refusalAfter(type) ?? (isLoop ? watch.standstill?.error : undefined);
      watch.letGo();
      watch.resetBy = type;
      watch.standStill(refusal ? queryState('error', false, undefined, refusal) : undefined);
      if (refusal) this.due.delete(watch);
      else this.fetchSoon(watch);
    }
  }

  // On a timer, so that the writes of one tick count as one.
  private fetchSoon(watch: Watch): void {
    this.due.add(watch);
    this.dueTimer ??= startTimer(() => {
      this.dueTimer = undefined;
      const due = [...this.due];
      this.due.clear();
      for (const one of due) one.fetchIfStale(Infinity);
    }, 0);
  }

  private wakeChanged(): void {
    const before = this.entries;
    this.entries = findSlice(this.runtime.store.getState())?.entries ?? [];
    forEachChange(before, this.entries, (key, isRemoved) => {
      const watch = this.watches.get(key);
      if (!watch) return;
      // The app has replaced the slice, or emptied it in a root reducer of its own.
      if (isRemoved && !watch.standstill) this.fetchSoon(watch);
      watch.notify();
    });
  }

  private release(watch: Watch): void {
    const { runtime, watches } = this;
    if (watch.listeners.size || watches.get(watch.key) !== watch) return;
    watches.delete(watch.key);
    if (!watches.size) {
      this.unsubscribe?.();
      this.unsubscribe = undefined;
      this.entries = [];
    }
    watch.abort();
    const slice = findSlice(runtime.store.getState());
    if (slice?.settings.gcTime != null) runtime.releasedAt.set(watch.key, Date.now());
    scheduleSweep(runtime, slice);
  }
}
