import fc from 'fast-check';
import { expect, it } from 'vitest';
import { find, forEach, forEachChange, update } from '../../src/runtime/cache/slice/trie.js';

const edits = fc.array(fc.tuple(fc.nat(300).map(String), fc.option(fc.nat())), {
  maxLength: 600,
  size: 'max',
});

function apply(trie, model, list) {
  for (const [key, value] of list) {
    const item = value === null ? undefined : { key, value };
    trie = update(trie, key, () => item);
    if (item) model.set(key, item);
    else model.delete(key);
  }
  return trie;
}

it('behaves as a Map does, survives JSON, and tells which keys changed', () => {
  const property = fc.property(edits, edits, (first, second) => {
    const oldModel = new Map();
    const before = apply([], oldModel, first);
    const model = new Map(oldModel);
    const after = apply(before, model, second);

    const items = new Map();
    forEach(after, item => items.set(item.key, item));
    expect(items).toEqual(model);
    const saved = JSON.parse(JSON.stringify(before));
    const keys = [...new Set([...oldModel.keys(), ...model.keys()])];
    expect(keys.map(key => find(saved, key))).toEqual(keys.map(key => oldModel.get(key)));

    const changes = [];
    forEachChange(before, after, (key, isRemoved) => changes.push([key, isRemoved]));
    const changed = keys.filter(key => oldModel.get(key) !== model.get(key));
    expect(changes.sort()).toEqual(changed.map(key => [key, !model.has(key)]).sort());
  });
  fc.assert(property, { seed: 1, numRuns: 40 });
});

it('copies a few short arrays for one change, however many items it has', () => {
  let trie = [];
  for (let n = 0; n < 50_000; n++)
    trie = update(trie, `GET({"id":${n}})`, () => ({ key: `GET({"id":${n}})` }));
  const copiedSlots = (before, after) => {
    if (before === after) return 0;
    if (!Array.isArray(after[0])) return after.length;
    const below = after.map((branch, i) => copiedSlots(before[i], branch));
    return below.reduce((sum, slots) => sum + slots, after.length);
  };
  for (let n = 0; n < 200; n++) {
    const after = update(trie, `GET({"id":${n}})`, item => ({ ...item }));
    expect(copiedSlots(trie, after)).toBeLessThanOrEqual(5 * 16 + 8);
  }
});
