import { blank, takeResult, withLayers } from './entries.js';
import type { Entry, Result, Slice } from './slice.js';
import type { Effects } from './sliceActions.js';
import { update } from './trie.js';

/** Below every real order, so the answer to such a request is thrown away. */
const DISCARDED = -1;

/** Applies a step's effects to a slice whose clock already stands at that step. */
export function applyEffects(slice: Slice, effects: Effects): Slice {
  const { changedAt, edits = [], puts = [], wroteTo } = effects;
  const { clock: order } = slice;
  const stamp = changedAt === undefined ? {} : { changedAt };
  let { entries, writes } = slice;
  const change = (keys: string[] | undefined, next: (entry: Entry) => Entry): void => {
    for (const key of keys ?? []) {
      entries = update(entries, key, entry => entry && { ...next(entry), ...stamp });
    }
  };

  for (const { key, bodies, spent } of edits) {
    const edit = (result: Result): Result => {
      const body = bodies.find(([order]) => order === result.order)?.[1];
      return body ? { ...result, body } : result;
    };
    change([key], ({ result, older, ...entry }) => ({
      ...withLayers(entry, entry.layers?.filter(layer => !spent?.includes(layer.requestId)) ?? []),
      ...(result && { result: edit(result) }),
      ...(older && { older: older.map(edit) }),
    }));
  }
  for (const { key, route, result, usedAt, keep } of puts) {
    entries = update(entries, key, (entry = blank(key)) =>
      takeResult(
        { ...entry, ...(route && { route }), usedAt, ...stamp },
        { order, ...result },
        keep,
      ),
    );
  }
  change(effects.stale, entry => ({ ...entry, staleOrder: order }));
  change(effects.dated, entry => ({ ...entry, datedOrder: order }));
  change(effects.gone, entry => ({ ...entry, goneOrder: order }));
  // The entry stays for a while, so that no answer or saved copy from before brings the data back.
  change(effects.dropped, ({ key, requests }) => ({
    key,
    requests: requests.map(([id, , at]) => [id, DISCARDED, at]),
    usedAt: changedAt ?? 0,
  }));
  if (wroteTo !== undefined) writes = { ...writes, [wroteTo]: { order, at: changedAt ?? 0 } };
  return { ...slice, entries, writes };
}
