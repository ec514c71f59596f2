// What an editor shows: asks TypeScript's language service, on the shelter's module.
import { join } from 'node:path';
import ts from 'typescript';
import { describe, expect, it } from 'vitest';
import * as api from '../generated/shelter/index.js';
import { root } from '../support/compileSnippets.js';

const PRELUDE = `
import { anyOf, type DoneAction } from 'openapi-gambit';
import * as immutable from 'openapi-gambit/immutable';
import { createContainer } from 'openapi-gambit/react';
import * as api from '../generated/shelter/index.js';
const { addPet, createReducer, createStagedAction, getPetById, listPets, logout } = api;
declare function View(props: { title: string; pet: api.Schemas['Pet']; add: (id: number) => void }): null;
declare const loggedOut: DoneAction<typeof logout>;
`;

// The file exists only here.
const file = join(root, 'test/docs/app.ts');
let text = '';
const { config } = ts.readConfigFile(join(root, 'tsconfig.json'), ts.sys.readFile);
const { options } = ts.parseJsonConfigFileContent(config, ts.sys, root);
const service = ts.createLanguageService({
  ...ts.sys,
  useCaseSensitiveFileNames: () => true,
  getCompilationSettings: () => ({ ...options, types: [] }),
  getScriptFileNames: () => [file],
  getScriptVersion: name => (name === file ? text : ''),
  getScriptSnapshot: name =>
    ts.ScriptSnapshot.fromString(name === file ? text : (ts.sys.readFile(name) ?? '')),
  getDefaultLibFileName: ts.getDefaultLibFilePath,
});

/** Puts code in the editor. Returns the place of the cursor, which is written `¦`. */
function open(code) {
  text = PRELUDE + code.replace('¦', '');
  return PRELUDE.length + code.indexOf('¦');
}

function offered(code) {
  const preferences = { includeCompletionsWithInsertText: true };
  const found = service.getCompletionsAtPosition(file, open(code), preferences);
  return (found?.entries ?? [])
    .map(({ name }) => name)
    .filter(Boolean)
    .sort();
}

describe('completions', () => {
  const constants = Object.values(api.Constants).filter(one =>
    /_(STARTING|DONE|FAILED)$/.test(one),
  );

  it.each([
    'createReducer({ count: [0, { ¦ }] })',
    'createReducer({ a: [0, { [addPet.DONE]: () => 1 }], b: [0, { ¦ }] })',
    'immutable.createReducer.withTypes<typeof api>()({ count: [0, { ¦ }] })',
    "createReducer({ count: [0, { [anyOf('¦')]: 1 }] })",
    "createReducer({ count: [0, { [anyOf(addPet.DONE, '¦')]: 1 }] })",
  ])('%s offers the constants', code => {
    expect(offered(code)).toEqual(constants.sort());
  });

  it('a handler can be keyed by what withTypes adds', () => {
    const code = "createReducer.withTypes<{ type: 'CLEAR' }>()({ count: [0, { ¦ }] })";
    expect(offered(code)).toEqual([...constants, 'CLEAR'].sort());
  });

  it.each(['fetch', 'methods', 'quickMethods'])("%s offers the component's props", key => {
    expect(offered(`createContainer(View, { ${key}: { ¦ } })`)).toEqual(['add', 'pet', 'title']);
  });

  it.each([
    ['loggedOut.¦', ['body', 'meta', 'type']],
    ['loggedOut.meta.args.¦', []],
    ['logout({ ¦ })', []],
  ])('%s offers nothing private', (code, names) => {
    expect(offered(code)).toEqual(names);
  });
});

it.each([
  ['¦getPetById', 'StagedAction<GET_PET_BY_ID, { petId: number; }>'],
  ['¦getPetById({ petId: 1 })', 'Call<GET_PET_BY_ID>'],
  ['api.createApi().pets.¦getPetById', 'ApiMethod<GET_PET_BY_ID>'],
  ['createReducer({ n: [0, { [listPets.DONE]: ¦action => 1 }] })', 'DoneAction<LIST_PETS>'],
  ["const ¦mine = createStagedAction('MINE', api => api.pets.getPetById)", '"MINE", GET_PET_BY_ID'],
  ["const ¦own = createStagedAction('OWN', () => () => 1)", 'HandWritten<"OWN"'],
])('a hover on %s is short, and shows %s', (code, name) => {
  const { displayParts } = service.getQuickInfoAtPosition(file, open(code));
  const hover = ts.displayPartsToString(displayParts).replace(/\s+/g, ' ');
  expect(hover).toContain(name);
  expect(hover.length).toBeLessThan(150);
});

it.each([
  [
    'createReducer({ count: [0, { [getPetById.DONE]: ({ body }) => body.name }] })',
    /"count", number/,
  ],
  ["createReducer({ name: ['', { [getPetById.FAILED]: null }] })", /'null'.*"name", string/],
  ['createReducer({ count: [0, { LIST_PET_DONE: 1 }] })', /Unknown action \\"LIST_PET_DONE/],
  ['getPetById.with({ postdone() {} })', /'postdone' does not exist.*GET_PET_BY_ID.*'postDone'/],
  [
    "createStagedAction('A', api => api.pets.listPets, { postdone() {} })",
    /'postdone' does not exist.*'postDone'/,
  ],
  [
    'createStagedAction(api => api.pets.listPets, { postdone() {} })',
    /'postdone' does not exist.*'postDone'/,
  ],
  ['createContainer(View, { quickMethods: { add: addPet } })', /ADD_PET.*"add", \[id: number\]/],
  [
    'createContainer(View, { quickMethods: { title: logout } })',
    /The prop \\"title\\" is no function/,
  ],
  [
    'createContainer(View, { fetch: { pat: { as: () => 1 } } })',
    /The component has no prop \\"pat/,
  ],
  ['createContainer(View, { fetch: { pet: { as: () => 1 } } })', /'number' is not .* 'Pet'/],
  [
    'listPets.with({ postStart: (_, args: { cursor: string }) => args })',
    /cursor: string.*PostStart<LIST_PETS>/,
  ],
  [
    'getPetById.with({ postFail(_, response: { status: 404 }) {} })',
    /404.*PostFail<GET_PET_BY_ID>/,
  ],
  [
    'createStagedAction(api => api.pets.listPets, { postStart: (_, args: { cursor: string }) => 1 })',
    /^Type .*cursor: string.*PostStart</,
  ],
  ['listPets({ limt: 1 })', /'limt' does not exist in type '{ limit/],
  ['getPetById({})', /Property 'petId' is missing/],
  ['logout({ everywhere: true })', /'everywhere' does not exist in type 'NoArgs'/],
])('%s is one error, whose first 200 characters name the cause', (code, cause) => {
  open(code);
  const errors = service
    .getSemanticDiagnostics(file)
    .map(({ messageText }) => ts.flattenDiagnosticMessageText(messageText, '\n').slice(0, 200));
  expect(errors).toEqual([expect.stringMatching(cause)]);
});
