import { basename, join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { readApp } from '../../src/codegen/usage/App.js';
import { findUses } from '../../src/codegen/usage/findUses.js';
import { scratchFolders } from './scratch.js';

const folder = scratchFolders();
const operations = [
  ['getPet', 'GET_PET', 'pets', 'getPet', '/pets/{id}'],
  ['petsList', 'PETS_LIST', 'pets', 'list', '/pets'],
  ['logIn', 'LOG_IN', 'auth', 'logIn', '/login'],
].map(([action, constant, group, method, path]) => ({
  names: { action, constant, group, method },
  path,
}));

/** As `action file:line`, with a `?` where it cannot tell. */
function uses(main: string, others = {}) {
  const dir = folder({
    'main.tsx': main,
    'api/index.ts': 'export const getPet = 1; getPet;',
    'api/manifest.json': { generator: 'openapi-gambit' },
    ...others,
  });
  const found = findUses(readApp([dir]), operations as never);
  return [...found].flatMap(([{ names }, places]) =>
    places.map(
      ({ file, line, certain }) => `${names.action} ${basename(file)}:${line}${certain ? '' : '?'}`,
    ),
  );
}

describe('finds the use on line 2 through', () => {
  test.each([
    ['an import', `import { getPet } from './api/index.js';\ndispatch(getPet({ id }));`],
    ['an alias', `import { getPet as load } from './api';\nuseQuery(load);`],
    ['a shorthand property', `import { getPet } from './api';\nconst methods = { getPet };`],
    ['a namespace', `import * as all from './api';\nall.getPet();`],
    ['a quoted key', `import * as all from './api';\nall['getPet']();`],
    ['destructuring', `import * as all from './api';\nconst { getPet: load } = all;`],
    [
      'Constants',
      `import { Constants as C } from './api';\ncreateReducer({ a: [0, { [C.GET_PET_DONE]: 1 }] });`,
    ],
    ['a bare constant', `import * as all from './api';\nall.Constants.GET_PET;`],
    ['an action type in a string', `\nif (action.type === 'shop/GET_PET_FAILED') stop();`],
    ['an action type as a key', `\nconst handlers = { GET_PET_DONE: 1 };`],
    [
      'the api object',
      `import { createApi } from './api'; const client = createApi(); createMiddleware(client);\nclient.pets.getPet();`,
    ],
    ['a selector', `\ncreateStagedAction(x => x.pets.getPet);`],
    ['a destructured selector', `\ncreateStagedAction(({ pets }) => pets.getPet);`],
    ['an api from anywhere', `const { pets } = props.client;\npets?.getPet();`],
    [
      'a type',
      `import type { Operations } from './api';\ntype Pet = Operations['GET_PET']['body'];`,
    ],
    ['paths', `import type { paths } from './api';\ntype Item = paths['/pets/{id}'];`],
    ['typeof', `import type * as all from './api';\ntype Pet = BodyOf<typeof all.getPet>;`],
    ['require', `const all = require('./api');\nall.getPet();`],
    ['a dynamic import', `const all = await import('./api');\nall.getPet();`],
    ['an import alone', `\nimport { getPet } from './api';`],
    ['a re-export', `\nexport { getPet as load } from './api';`],
    ['a folder that is not generated yet', `import { getPet } from '@/generated';\ngetPet();`],
    ['a workspace package', `import { getPet } from '@acme/api';\ngetPet();`],
  ])('%s', (_, code) => expect(uses(code)).toEqual(['getPet main.tsx:2']));
});

test("follows the app's own modules and path aliases", () => {
  const found = uses(
    `import { load, logIn, client } from 'app/barrel';\nload();\nlogIn();\nclient.pets[name];`,
    {
      'tsconfig.json': { compilerOptions: { paths: { 'app/*': ['./*'] } } },
      'barrel.ts': `export * from './api'; export * from './barrel'; export * from './client';\nexport { getPet as load } from './api';`,
      'client.ts': `import { createApi } from './api'; export const client = createApi();`,
    },
  );
  expect(found).toEqual([
    'getPet barrel.ts:2',
    'getPet main.tsx:2',
    'getPet main.tsx:4?',
    'petsList main.tsx:4?',
    'logIn main.tsx:3',
  ]);
});

test('reads JavaScript with JSX, and the scripts of components', () => {
  const others = {
    'a.js': `import { logIn } from './api';\nconst a = <b onClick={logIn} />;`,
    'b.vue': `<template>\n<p>it's</p></template>\n<script setup lang="ts">\nimport { getPet } from './api';\n</script>`,
  };
  expect(uses('', others)).toEqual(['getPet b.vue:4', 'logIn a.js:2']);
});

test.each([
  [
    'comments and text',
    `// getPet\nconst a = 'getPet', b = <p>api.pets.getPet</p>; /* Constants.GET_PET_DONE */`,
  ],
  ['a local name', `function getPet() {} getPet(); props.getPet();`],
  [
    'a shadowed namespace',
    `import * as all from './api'; function f(all) { all.getPet(); keep(all); }`,
  ],
  [
    'a namesake from the app',
    `import { getPet } from './own'; getPet(); lazy(() => import('./own'));`,
  ],
  ['an object of its own', `const api = { pets: { getPet() {} } }; api.pets.getPet();`],
  ['state with the name of a group', `const pet = state => state.pets[id]; keep(state.pets);`],
  ['other exports', `import { createReducer, type Schemas } from './api'; createReducer({});`],
  [
    "another library's createApi",
    `import * as rtk from '@reduxjs/toolkit/query'; keep(rtk, rtk.createApi({}));`,
  ],
])('is not misled by %s', (_, code) => {
  expect(uses(code, { 'own.ts': 'export const getPet = () => 1;' })).toEqual([]);
});

test.each([
  ['a computed action', `import * as all from './api';\nall[name]();`],
  ['a namespace that is passed on', `import * as all from './api';\nbind({ ...all });`],
  [
    'the rest of a namespace',
    `import * as all from './api';\nconst { createApi: _, ...rest } = all;`,
  ],
  ['a computed constant', `import { Constants } from './api';\nConstants[name + '_DONE'];`],
  ['a computed group', `\ncreateStagedAction(api => api[group][method]);`],
  ['an api that is passed on', `import { createApi } from './api';\nprovide(createApi());`],
  ['a module given to a callback', `\nimport('./api').then(use);`],
  ['a syntax error', `\nconst = ;`],
])('counts everything as used for %s', (_, code) => {
  expect(uses(code)).toEqual(['getPet main.tsx:2?', 'petsList main.tsx:2?', 'logIn main.tsx:2?']);
});

test('refuses a folder with no code, which would pass everything', () => {
  const dir = folder({ 'notes.md': '' });
  expect(() => readApp([dir])).toThrow(/no JavaScript or TypeScript/);
  expect(() => readApp([join(dir, 'nowhere')])).toThrow(/no such folder/);
});
