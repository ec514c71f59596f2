import fc from 'fast-check';
import { expect, it } from 'vitest';
import { argsKey } from '../../src/runtime/data/argsKey.js';
import { shareEqual } from '../../src/runtime/data/shareEqual.js';

const json = fc.jsonValue().map(value => JSON.parse(JSON.stringify(value)));

it('argsKey is JSON that gives the arguments back', () => {
  const property = fc.property(json, value => {
    expect(JSON.parse(argsKey(value))).toEqual(value);
  });
  fc.assert(property, { seed: 1 });
});

it('argsKey ignores key order and undefined, and tells other things apart', () => {
  class Filter {
    b = 2;
    a = 1;
  }
  expect(argsKey({ b: 2, c: undefined, a: 1 })).toBe(argsKey({ a: 1, b: 2 }));
  expect(argsKey(new Filter())).toBe(argsKey({ a: 1, b: 2 }));
  expect(argsKey(new Set([1]))).toBe(argsKey(new Set([1])));
  const file = new File([''], 'a');
  expect(argsKey({ file })).toBe(argsKey({ file }));
  const values = [
    1,
    '1',
    1n,
    null,
    NaN,
    {},
    [],
    file,
    new File([''], 'a'),
    new Date(0),
    new Date(1),
  ];
  const keys = [...values, new Set([1]), new Set([2])].map(value => argsKey({ value }));
  expect(new Set(keys).size).toBe(keys.length);
});

it('shareEqual gives the new value, and the old object wherever that is equal', () => {
  const property = fc.property(json, json, (previous, next) => {
    expect(shareEqual(previous, next)).toEqual(next);
    expect(shareEqual(previous, structuredClone(previous))).toBe(previous);
    expect(shareEqual([previous, 1], [structuredClone(previous), 2])[0]).toBe(previous);
  });
  fc.assert(property, { seed: 1 });
});

it('shareEqual keeps __proto__ as a key', () => {
  const next = JSON.parse('{"__proto__":{"a":1},"same":[]}');
  expect(JSON.stringify(shareEqual({ same: [] }, next))).toBe(JSON.stringify(next));
});
