import fc from 'fast-check';
import { expect, test } from 'vitest';
import { compareModels } from '../../src/codegen/compare/compareModels.js';
import { buildModel } from '../../src/codegen/spec/buildModel.js';
import { returns, specOf, takes } from './cases.js';
import { scratchFolders } from './scratch.js';
import { lockThenGenerate, sentences } from './typeTest.js';

const folder = scratchFolders();
const seed = Number(process.env.SEED ?? 4);
const SELF = '#/components/schemas/Self';

// Only what types can see, so that the two judges must agree both ways.
const scalar = fc.oneof(
  fc.constantFrom('string', 'number', 'boolean').map(type => ({ type })),
  fc.subarray(['a', 'b', 'c'], { minLength: 1 }).map(values => ({ enum: values })),
);
const objectOf = (value, names = ['x', 'y', 'z']) =>
  fc
    .record({
      type: fc.constant('object'),
      properties: fc.dictionary(fc.constantFrom(...names), value, {
        minKeys: 1,
        noNullPrototype: true,
      }),
      required: fc.subarray(names),
    })
    .map(one => ({ ...one, required: one.required.filter(name => name in one.properties) }));
const withTag = (one, kind) => ({
  ...one,
  properties: { ...one.properties, kind: { const: kind } },
  required: [...one.required, 'kind'],
});

function schemaOf(depth: number) {
  if (depth === 0) return fc.oneof({ weight: 4, arbitrary: scalar }, fc.constant({ $ref: SELF }));
  const inner = schemaOf(depth - 1);
  return fc.oneof(
    scalar,
    objectOf(inner),
    objectOf(inner),
    inner.map(items => ({ type: 'array', items })),
    inner.map(values => ({ type: 'object', additionalProperties: values })),
    inner.map(one => ({ anyOf: [one, { type: 'null' }] })),
    fc.tuple(objectOf(inner), objectOf(inner, ['v', 'w'])).map(allOf => ({ allOf })),
    fc.tuple(objectOf(inner), objectOf(inner)).map(anyOf => ({ anyOf })),
    fc
      .tuple(objectOf(inner), objectOf(inner))
      .map(([a, b]) => ({ oneOf: [withTag(a, 'a'), withTag(b, 'b')] })),
  );
}

const fieldsOf = node => Object.keys(node.properties ?? {});
const first = node => fieldsOf(node)[0];
const MUTATIONS: [applies: (node) => unknown, mutate: (node) => unknown][] = [
  [first, node => (node.properties.added = { type: 'string' })],
  [first, node => ((node.properties.added = { type: 'string' }), node.required.push('added'))],
  [
    node => fieldsOf(node)[1],
    node => (
      (node.required = node.required.filter(name => name !== first(node))),
      delete node.properties[first(node)]
    ),
  ],
  [first, node => (node.required = fieldsOf(node))],
  [node => node.required?.length, node => node.required.shift()],
  [
    first,
    node =>
      (node.properties[first(node)] = { anyOf: [node.properties[first(node)], { type: 'null' }] }),
  ],
  [node => fieldsOf(node)[1], node => (node.properties[first(node)].readOnly = true)],
  [node => fieldsOf(node)[1], node => (node.properties[first(node)].writeOnly = true)],
  [node => node.type === 'string', node => (node.type = 'number')],
  [node => node.type === 'string', node => (node.enum = ['a'])],
  [node => node.enum, node => node.enum.push('d')],
  [node => node.enum?.[1], node => node.enum.pop()],
  [node => node.anyOf ?? node.oneOf, node => (node.anyOf ?? node.oneOf).pop()],
  [node => node.anyOf ?? node.oneOf, node => (node.anyOf ?? node.oneOf).reverse()],
];

const nodesOf = node => [
  node,
  ...[
    ...Object.values(node.properties ?? {}),
    node.items,
    node.additionalProperties,
    ...(node.allOf ?? node.anyOf ?? node.oneOf ?? []),
  ]
    .filter(Boolean)
    .flatMap(nodesOf),
];

const versions = fc
  .tuple(objectOf(schemaOf(2)), fc.nat(), fc.boolean())
  .map(([schema, pick, undo]) => {
    const mutant = JSON.parse(JSON.stringify(schema));
    const possible = nodesOf(mutant).flatMap(node =>
      MUTATIONS.filter(([applies]) => applies(node)).map(
        ([, mutate]) =>
          () =>
            mutate(node),
      ),
    );
    possible[pick % possible.length]();
    return undo ? [mutant, schema] : [schema, mutant];
  });

/** Two operations for each schema: one takes it, and one returns it. */
function specFor(schemas: object[]) {
  const named = schemas.map((schema, index) => [
    `S${index}`,
    JSON.parse(JSON.stringify(schema).replaceAll(SELF, `#/components/schemas/S${index}`)),
  ]);
  const operations = named.flatMap(([name]) =>
    [takes, returns].map(use => use({ $ref: `#/components/schemas/${name}` })),
  );
  return specOf(operations, { schemas: Object.fromEntries(named) });
}

const compare = (before, after) =>
  compareModels(buildModel(before).model, buildModel(after).model).map(({ change }) => change);

test('the type test and the report agree, on mutants and on schemas that stay the same', async () => {
  const mutants = fc.sample(versions, { seed, numRuns: Number(process.env.RUNS ?? 30) });
  const pairs = [...mutants, ...mutants.map(([schema]) => [schema, schema])];
  const [before, after] = [0, 1].map(side => specFor(pairs.map(pair => pair[side])));
  const dir = folder();
  await lockThenGenerate(dir, before, after);

  const told = await sentences(dir);
  const reported = compare(before, after).filter(change => change.level === 'breaking');
  const verdicts = pairs.flatMap((pair, index) =>
    [`case${index * 2}`, `case${index * 2 + 1}`].map(action => ({
      types: told.filter(sentence => sentence.startsWith(`${action}: `)),
      report: reported.filter(change => change.action === action).map(change => change.message),
      pair: JSON.stringify(pair),
    })),
  );
  expect(verdicts.filter(({ types, report }) => !types.length !== !report.length)).toEqual([]);
  const breaks = some => some.filter(({ report }) => report.length).length;
  expect(breaks(verdicts.slice(mutants.length * 2))).toBe(0);
  expect(breaks(verdicts) / (mutants.length * 2)).toBeGreaterThan(0.3);
  expect(breaks(verdicts) / (mutants.length * 2)).toBeLessThan(0.8);
});

test('reordering, rewording and renaming are no change', () => {
  const rewrite = value =>
    Array.isArray(value)
      ? value.map(rewrite).reverse()
      : typeof value === 'object'
        ? Object.fromEntries([
            ...Object.entries(value)
              .map(([key, member]) => [key.replace(/^S0$/, 'Other'), rewrite(member)])
              .reverse(),
            ...(value.type ? [['description', 'In other words.']] : []),
          ])
        : value === '#/components/schemas/S0'
          ? '#/components/schemas/Other'
          : value;
  fc.assert(
    fc.property(objectOf(schemaOf(3)), schema => {
      const spec = specFor([schema]);
      expect(compare(spec, rewrite(spec))).toEqual([]);
    }),
    { seed, numRuns: 40 },
  );
});
