// Generates from GitHub's spec, compiles the module with an app that uses it, and runs that app
// against a server on loopback. The spec is installed on demand.
// Usage: npm run check:github
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { githubSpec } from '../onDemand.js';
import { emitDeclarations, strictCompile } from './strictCompile.js';

const MEMORY_BUDGET_MB = 1000;
const INSTANTIATION_BUDGET = 30_000;

const APP = `import { applyMiddleware, combineReducers, legacy_createStore } from 'redux';
import { createMiddleware, gambitReducer } from 'openapi-gambit';
import { Constants, createClient, createReducer, issuesCreate, searchUsers, type Schemas } from './api/index.js';

export async function run(baseUrl: string) {
  const users = createReducer({
    found: [[] as Schemas['user-search-result-item'][], { [Constants.SEARCH_USERS_DONE]: ({ body }) => body.items }],
  });
  const store = legacy_createStore(
    combineReducers({ users, gambit: gambitReducer() }),
    applyMiddleware(createMiddleware(createClient({ baseUrl }))),
  );
  await store.dispatch(searchUsers({ q: 'mona lisa', per_page: 1 }));

  const result = await store.dispatch(issuesCreate({ owner: 'o', repo: 'r', requestBody: { title: '' } }));
  if (result.type !== issuesCreate.FAILED) throw new Error('It should have failed.');
  // @ts-expect-error Only the body of a 422 has errors.
  if (result.response.status === 404) void result.response.body.errors;
  const codes: string[] | undefined =
    result.response.status === 422 ? result.response.body.errors?.map(error => error.code) : [];
  return { logins: store.getState().users.found.map(user => user.login), codes };
}
`;

const SWITCH = `import type { ActionsOf } from 'openapi-gambit';
import * as api from './api/index.js';

export function logins(action: ActionsOf<typeof api>): string[] {
  switch (action.type) {
    case api.searchUsers.DONE:
      return action.body.items.map(user => user.login);
    case api.issuesCreate.FAILED:
      return [action.owner];
    // @ts-expect-error No action has this type.
    case 'SEARCH_USER_DONE':
    default:
      return [];
  }
}
`;

const root = resolve(import.meta.dirname, '../..');
const work = join(root, '.cache/github-output');
const app = join(work, 'app');
rmSync(work, { recursive: true, force: true });
mkdirSync(app, { recursive: true });

// A process of its own, so that the peak is the generator's.
const generating = `
  const { generate } = await import(${JSON.stringify(pathToFileURL(join(root, 'src/codegen/index.ts')))});
  const { operations } = await generate(${JSON.stringify({ spec: githubSpec(), out: join(app, 'api') })});
  console.log(JSON.stringify([operations, Math.round(process.resourceUsage().maxRSS / 1024)]));`;
const [operations, megabytes] = JSON.parse(
  execFileSync(process.execPath, ['--import', 'tsx', '--input-type=module', '-e', generating], {
    cwd: root,
    encoding: 'utf8',
  }),
) as [number, number];
console.log(`Generated ${operations} operations with a peak of ${megabytes} MB`);
assert.equal(operations, 1234);
assert.ok(megabytes < MEMORY_BUDGET_MB);

writeFileSync(join(app, 'app.ts'), APP);
const declarations = emitDeclarations(work);
const COMPILERS = [
  ['typescript', '5.9'],
  ['typescript-7', '7'],
] as const;
for (const [compiler, name] of COMPILERS) {
  const { ok, output } = strictCompile(app, declarations, compiler, { extendedDiagnostics: true });
  assert.ok(ok, output);
  const figure = (label: string): string =>
    new RegExp(`${label}:\\s+(\\S+)`).exec(output)?.[1] ?? '';
  console.log(
    `TypeScript ${name}: ${figure('Instantiations')} instantiations, checked in ${figure('Check time')}`,
  );
  assert.ok(Number.parseInt(figure('Instantiations')) < INSTANTIATION_BUDGET);
}

// Apart from the budget, since a union of every action costs in proportion to the API.
writeFileSync(join(app, 'switch.ts'), SWITCH);
for (const [compiler, name] of COMPILERS) {
  const { ok, output } = strictCompile(app, declarations, compiler);
  assert.ok(ok, output);
  console.log(`TypeScript ${name}: a switch narrows ActionsOf the whole module`);
}

const requests: string[] = [];
const server = createServer(({ method, url }, response) => {
  requests.push(`${method} ${url}`);
  const [status, body] =
    method === 'GET'
      ? [200, { total_count: 1, incomplete_results: false, items: [{ login: 'mona' }] }]
      : [
          422,
          {
            message: 'Validation Failed',
            documentation_url: '',
            errors: [{ code: 'missing_field' }],
          },
        ];
  response.writeHead(status, { 'content-type': 'application/json' }).end(JSON.stringify(body));
});
await new Promise<void>(done => server.listen(0, '127.0.0.1', done));
try {
  const { run } = await import(pathToFileURL(join(app, 'app.ts')).href);
  const seen = await run(`http://127.0.0.1:${(server.address() as AddressInfo).port}`);
  assert.deepEqual(seen, { logins: ['mona'], codes: ['missing_field'] });
  assert.deepEqual(requests, [
    'GET /search/users?q=mona%20lisa&per_page=1',
    'POST /repos/o/r/issues',
  ]);
  console.log('searchUsers filled a reducer, and the 422 of issuesCreate narrowed to its body');
} finally {
  server.closeAllConnections();
  server.close();
}
