import { beforeAll, expect, it } from 'vitest';
import { compileSnippets } from '../support/compileSnippets.js';

const IMPORTS = `
import { createContainer } from 'openapi-gambit/react';
import { createReducer, getPetById, listPets } from './api/index.js';
`;

const MISTAKES = [
  ['createReducer({ n: [0, { LIST_PET_DONE: 1 }] })', 'Unknown action \\"LIST_PET_DONE\\"'],
  ['listPets({ limt: 1 })', "Did you mean to write 'limit'?"],
  ['getPetById({})', "Property 'petId' is missing"],
  [
    'createContainer((props: { a: 1 }) => props.a, { fetch: { b: { as: () => 1 } } })',
    'The component has no prop \\"b\\"',
  ],
];

let errors;
beforeAll(() => {
  const files = MISTAKES.map(([code], index) => [`mistake${index}.ts`, IMPORTS + code]);
  errors = compileSnippets(Object.fromEntries(files)).split(/^(?=mistake)/m);
});

it.each(MISTAKES.map((mistake, index) => [...mistake, index]))(
  '%s is one short error that says: %s',
  (_, sentence, index) => {
    const own = errors.filter(error => error.startsWith(`mistake${index}.ts`));
    expect(own).toEqual([expect.stringContaining(sentence)]);
    expect(own[0].length).toBeLessThan(600);
  },
);
