import type { Store } from 'redux';
import type { Query } from '../actions/plan.js';
import type { Cache, Concern } from '../cache/Cache.js';
import type { Entry } from '../cache/slice/slice.js';
import { forEachChange, type Trie } from '../cache/slice/trie.js';
import { startTimer } from '../cache/timer.js';
import { ReadInUse, type Keeper } from './ReadInUse.js';
import { Refusals } from './Refusals.js';

const byCache = /* @__PURE__ */ new WeakMap<Cache, ReadsInUse>();

/** Made by the first hook, so that an app without hooks does not ship it. */
export function readsOf(cache: Cache, store: Pick<Store, 'subscribe'>): ReadsInUse {
  if (!byCache.has(cache)) byCache.set(cache, new ReadsInUse(cache, store));
  return byCache.get(cache) as ReadsInUse;
}

/** The reads of one store that are in use. A change to the slice wakes only those that it concerns. */
export class ReadsInUse implements Keeper, Concern {
  version = 0;
  /** Those that span several entries, and so hear of every change. */
  readonly spanning = new Set<ReadInUse>();
  private readonly reads = new Map<string, ReadInUse>();
  private readonly due = new Set<ReadInUse>();
  private hasTimerThisTick = false;
  private entries: Trie<Entry> = [];
  private unsubscribe: (() => void) | undefined;

  constructor(
    readonly cache: Cache,
    readonly store: Pick<Store, 'subscribe'>,
  ) {
    cache.concerns.add(this).add(new Refusals(this.reads));
  }

  get(key: string): ReadInUse | undefined {
    return this.reads.get(key);
  }

  /** Keeps a read in use until the returned function is called. */
  use(query: Query, onChange: () => void, create?: () => ReadInUse): () => void {
    const { key } = query;
    const read = this.reads.get(key) ?? create?.() ?? new ReadInUse(this, key);
    this.reads.set(key, read);
    read.users.set(onChange, query);
    if (!this.unsubscribe) {
      this.entries = this.cache.find()?.entries ?? [];
      // For changes that pass no middleware. An action's are told after it, when a wipe is known.
      this.unsubscribe = this.store.subscribe(() => this.cache.isPassing || this.afterAction());
    }
    return () => {
      read.users.delete(onChange);
      // Not at once, since StrictMode and a change of arguments come straight back.
      void Promise.resolve().then(() => this.release(read));
    };
  }

  afterAction(): void {
    const before = this.entries;
    if (!this.unsubscribe) return;
    this.entries = this.cache.find()?.entries ?? [];
    if (before === this.entries) return;
    forEachChange(before, this.entries, key => this.reads.get(key)?.wake());
    for (const read of this.spanning) read.wake();
    if (this.due.size) this.startTimer();
  }

  schedule(read: ReadInUse): void {
    this.due.add(read);
    this.startTimer();
  }

  // On a timer, so that the writes of one tick count as one. No later tick relies on this one's timer.
  private startTimer(): void {
    if (this.hasTimerThisTick) return;
    this.hasTimerThisTick = true;
    void Promise.resolve().then(() => (this.hasTimerThisTick = false));
    startTimer(() => {
      this.hasTimerThisTick = false;
      if (this.cache.isRewound) return;
      for (const read of [...this.due]) {
        this.due.delete(read);
        read.fetchIfDue();
      }
    }, 0);
  }

  private release(read: ReadInUse): void {
    const { reads } = this;
    if (read.users.size || reads.get(read.key) !== read) return;
    reads.delete(read.key);
    this.spanning.delete(read);
    this.due.delete(read);
    if (!reads.size) {
      this.unsubscribe?.();
      this.unsubscribe = undefined;
      this.entries = [];
    }
    read.close();
  }
}
