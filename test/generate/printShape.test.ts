import { expect, test } from 'vitest';
import { printShape } from '../../src/codegen/generate/types/printShape.js';
import { named, type Field, type Shape } from '../../src/codegen/generate/types/Shape.js';

const [A, B] = [named('A'), named('B')];
const either: Shape = { oneOf: [A, B] };
const field = (key: string, shape: Shape, more: Partial<Field> = {}): Field => ({
  key,
  shape,
  isRequired: true,
  comment: '',
  ...more,
});

// A change here makes every user's `generate --check` fail until they generate again.
test.each<[Shape, string]>([
  [{ items: { items: { type: 'string' } } }, 'string[][]'],
  [{ items: either }, '(A | B)[]'],
  [{ items: { enum: ['a'] } }, '"a"[]'],
  [{ oneOf: [{ enum: [-1, true] }, { allOf: [A, B] }] }, '(-1 | true) | (A & B)'],
  [{ oneOf: [{ enum: [null] }, A, { type: 'null' }] }, 'null | A'],
  [{ allOf: [either, A] }, '(A | B) & A'],
  [{ leading: [either, either], least: 1, rest: either }, '[A | B, (A | B)?, ...(A | B)[]]'],
  [{ items: { leading: [A, B], least: 2 } }, '[A, B][]'],
  [{ oneOf: [{ enum: ['\u00000'] }, A] }, '"\\u00000" | A'],
  [{ enum: ['é"\u2028'] }, '"é\\"\\u2028"'],
  [
    { items: { fields: [field('new', A)], others: either } },
    '({\n  "new": A;\n} & {\n  [key: string]: A | B;\n})[]',
  ],
  [
    {
      fields: [
        field('a', { fields: [field('b-c', B, { isRequired: false, comment: '/**\n * B\n */' })] }),
      ],
    },
    '{\n  a: {\n    /**\n     * B\n     */\n    "b-c"?: B;\n  };\n}',
  ],
  [
    { enum: [{ 1: [], é: {}, a: [1, 'b'] }] },
    '{\n  1: never[];\n  "\\u00E9": Record<string, never>;\n  a: [\n    1,\n    "b"\n  ];\n}',
  ],
])('prints %j', (shape, code) => {
  expect(printShape(shape)).toBe(code);
});
