import type { StageEvent } from '../actions/stageActions.js';
import { copy } from '../data/copy.js';
import { isOpaque } from '../data/hideOpaque.js';
import { shareEqual } from '../data/shareEqual.js';
import { isJson } from '../data/toJson.js';
import { isAborted } from '../http/failure.js';
import { boxBeside, unbox, type Box } from './box.js';
import type { Entry, Layer } from './slice.js';
import { update, type Trie } from './trie.js';

export function reduceEntries(entries: Trie<Entry>, event: StageEvent, order: number): Trie<Entry> {
  const { key, layers = [], stale } = event.action.meta.gambit ?? {};
  if (key) entries = update(entries, key, entry => reduceRead(entry ?? blank(key), event, order));
  for (const layer of layers) {
    entries = update(entries, layer.key, entry =>
      reduceLayer(entry ?? blank(layer.key), event, layer.update, order),
    );
  }
  return stale ? markStale(entries, stale, order) : entries;
}

export const markStale = (entries: Trie<Entry>, keys: string[], order: number): Trie<Entry> =>
  keys.reduce(
    (trie, key) => update(trie, key, entry => entry && { ...entry, staleOrder: order }),
    entries,
  );

export const evict = (entries: Trie<Entry>, keys: string[]): Trie<Entry> =>
  keys.reduce((trie, key) => update(trie, key, () => undefined), entries);

const NO_REQUESTS: Entry['requests'] = [];

const blank = (key: string): Entry => ({ key, requests: NO_REQUESTS });

const box = (value: unknown, fitsInSlice: boolean): Box =>
  fitsInSlice ? (value === undefined ? {} : { value }) : boxBeside(value);

function reduceRead(before: Entry, { stage, action }: StageEvent, now: number): Entry {
  const { requestId, at, headers = {}, gambit } = action.meta;
  const entry = copy(before);
  if (stage === 'STARTING') {
    if (gambit?.route) entry.route = gambit.route;
    entry.requests = before.requests.concat([[requestId, now]]);
    return entry;
  }
  const order = before.requests.find(([id]) => id === requestId)?.[1] ?? now;
  const others = before.requests.filter(([id]) => id !== requestId);
  entry.requests = others.length ? others : NO_REQUESTS;
  entry.usedAt = at;

  // Answers come in any order, and the request that started last knows best.
  if (order < (before.result?.order ?? 0)) return entry;
  const isLatest = order > (before.failure?.order ?? 0);
  if (stage === 'FAILED') {
    const { response } = action;
    if (isLatest && !isAborted(response)) {
      entry.failure = { response: box(response, isJson(response)), order };
    }
    return entry;
  }
  const body = shareEqual(unbox(before.result?.body), action.body);
  // A body off the wire is JSON or a Blob, so only a hand-written method's needs the walk.
  const fitsInSlice = gambit?.route ? !isOpaque(body) : isJson(body);
  entry.result = { body: box(body, fitsInSlice), at, order };
  if (Object.keys(headers).length) entry.result.headers = headers;
  if (isLatest && before.failure) delete entry.failure;
  // This answer was asked for after these writes had succeeded, so it includes them.
  return before.layers
    ? withLayers(
        entry,
        before.layers.filter(({ doneOrder = Infinity }) => doneOrder > order),
      )
    : entry;
}

function reduceLayer(
  entry: Entry,
  { stage, action }: StageEvent,
  change: Layer['update'],
  order: number,
): Entry {
  const { requestId } = action.meta;
  const { layers = [] } = entry;
  if (stage === 'STARTING') return withLayers(entry, [...layers, { requestId, update: change }]);
  return withLayers(
    entry,
    layers.flatMap(layer => {
      if (layer.requestId !== requestId) return layer;
      return stage === 'DONE' ? { ...layer, doneOrder: order } : [];
    }),
  );
}

const withLayers = ({ layers: _, ...entry }: Entry, layers: Layer[]): Entry =>
  layers.length ? { ...entry, layers } : entry;
