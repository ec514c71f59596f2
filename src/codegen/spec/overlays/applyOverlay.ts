import type { JSONPathQuery, JSONValue } from 'json-p3';
import { Cursor, type Source } from '../Cursor.js';
import { quote } from '../quote.js';
import { isObject } from '../records.js';
import { problemAt } from '../Spec.js';
import { put, spellingOf } from '../spellings.js';
import { readOverlay, type Action } from './readOverlay.js';

/** The spec with an overlay's actions applied in order. `spec` itself stays as it is. */
export function applyOverlay(spec: Source, overlay: Source, skipUnmatched = false): Source {
  // A YAML alias shares one object between places, of which an action may change just one.
  const result = { ...spec, value: copyOf(spec.value) };
  for (const action of readOverlay(overlay)) apply(action, Cursor.top(result), skipUnmatched);
  return result;
}

function apply({ at, target, change }: Action, root: Cursor, skipUnmatched: boolean): void {
  const select = (query: JSONPathQuery, key: string): Cursor[] => {
    const nodes = query.query(root.value as JSONValue).nodes;
    if (!nodes.length && !skipUnmatched) {
      throw problemAt(
        at.at(key),
        `${quote(at.text(key) ?? '')} matches nothing in ${root.source.label}.`,
        'Correct it, or drop the action if the spec no longer needs it. A target does not follow a $ref.',
      );
    }
    const places = nodes.map(({ location }) =>
      location.reduce((parent, step) => parent.at(String(step)), root),
    );
    return [...new Map(places.map(place => [place.place, place])).values()];
  };

  const targets = select(target, 'target');
  if (change === 'remove') return remove(targets, at);
  const [given, another] = change === 'update' ? [at.at('update')] : select(change.copy, 'copy');
  if (another)
    throw problemAt(at.at('copy'), 'It matches more than one value.', 'Make it match just one.');
  if (!given) return;
  // What is copied may lie inside a target, and so change while it is merged.
  const update = isContainer(given.value) ? given.holding(copyOf(given.value) as object) : given;
  for (const place of targets) {
    if (Array.isArray(place.value) && !Array.isArray(update.value)) append(place.value, update);
    else merge(place, update, at);
  }
}

function merge(place: Cursor, update: Cursor, action: Cursor): void {
  const { value, parent } = place;
  if (Array.isArray(value) && Array.isArray(update.value))
    for (const item of update.items()) append(value, item);
  else if (isObject(value) && isObject(update.value))
    for (const [key, member] of update.entries()) merge(place.at(key), member, action);
  // An empty YAML key is null, and takes anything.
  else if (parent && (value == null || !(isContainer(value) || isContainer(update.value))))
    put(parent.value as object, place.key, copyOf(update.value), update.spelling);
  else {
    throw problemAt(
      action,
      `It would merge ${kindOf(update.value)} into ${kindOf(value)}, at ${place.place}.`,
      'To replace a value with another kind, remove it in an action before this one.',
    );
  }
}

const append = (list: unknown[], item: Cursor): void =>
  put(list, String(list.length), copyOf(item.value), item.spelling);

function remove(targets: Cursor[], action: Cursor): void {
  const removed = new Map<unknown, Set<string>>();
  for (const { parent, key } of targets) {
    if (!parent) throw problemAt(action, 'It would remove the whole spec.', 'Narrow its target.');
    removed.set(parent.value, (removed.get(parent.value) ?? new Set<string>()).add(key));
  }
  for (const [container, keys] of removed) {
    if (!Array.isArray(container)) {
      for (const key of keys) delete (container as Record<string, unknown>)[key];
      continue;
    }
    const kept = Object.entries(container).filter(([index]) => !keys.has(index));
    kept.forEach(([from, item], to) =>
      put(container, String(to), item, spellingOf(container, from)),
    );
    container.length = kept.length;
  }
}

function copyOf(value: unknown): unknown {
  if (!isContainer(value)) return value;
  const copy = Array.isArray(value) ? [] : {};
  for (const [key, member] of Object.entries(value))
    put(copy, key, copyOf(member), spellingOf(value, key));
  return copy;
}

const isContainer = (value: unknown): value is object => typeof value === 'object' && !!value;

const kindOf = (value: unknown): string =>
  Array.isArray(value) ? 'a list' : isObject(value) ? 'an object' : 'a single value';
