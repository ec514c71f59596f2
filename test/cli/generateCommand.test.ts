import { Validator } from '@cfworker/json-schema';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { format } from 'node:util';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { main } from '../../src/codegen/cli/main.js';
import { CONFIG_RULES } from '../../src/codegen/cli/readConfig.js';
import { answering, contentsOf, folderWith, ref, root, serve, specWith } from '../spec/support.js';

const pets = specWith({
  '/pets': { get: { operationId: 'listPets' } },
  '/toys': { get: { operationId: 'listToys' } },
});

async function run(...args) {
  const lines = { log: [], error: [] };
  const spies = ['log', 'error'].map(name =>
    vi.spyOn(console, name).mockImplementation((...parts) => lines[name].push(format(...parts))),
  );
  const code = await main(args);
  spies.forEach(spy => spy.mockRestore());
  return { code, out: lines.log.join('\n'), err: lines.error.join('\n') };
}

function start(cwd, ...args) {
  const child = spawn(
    process.execPath,
    ['--import', 'tsx', `${root}/src/codegen/cli/bin.ts`, ...args],
    {
      cwd,
    },
  );
  onTestFinished(() => void child.kill());
  let output = '';
  for (const stream of [child.stdout, child.stderr]) stream.on('data', data => (output += data));
  const says = pattern =>
    vi.waitFor(() => expect(output).toMatch(pattern), 40_000).then(() => (output = ''));
  return { child, says };
}

test('generates, sums up, and --check finds stale output without writing', async () => {
  const at = folderWith({ spec: pets });
  const command = ['generate', at('spec'), '--out', at('api')];
  expect(await run(...command, '--check')).toMatchObject({
    code: 1,
    out: expect.stringContaining('is stale'),
  });
  expect(existsSync(at('api'))).toBe(false);
  expect(await run(...command)).toEqual({
    code: 0,
    out: `Generated 2 operations and 0 schemas in ${at('api/index.ts')}.`,
    err: '',
  });
  expect((await run(...command, '--check')).code).toBe(0);
  const before = contentsOf(at('api'));
  expect((await run(...command, '--check', '--prefix', 'a')).code).toBe(1);
  expect(contentsOf(at('api'))).toEqual(before);
});

test('warnings and progress go to standard error, with nothing that a terminal acts on', async () => {
  const many = Object.fromEntries(
    Array.from({ length: 200 }, (_, index) => [`/a${index}`, { get: {} }]),
  );
  const at = folderWith({ spec: specWith({ ...many, '/\u001b[2J/{id}': { get: {} } }) });
  const { code, out, err } = await run('generate', at('spec'), '--out', at('api'));
  expect([code, out]).toEqual([0, expect.stringContaining('with 1 warning.')]);
  expect(err).toMatch(
    /^Read 201 operations.*\nwarning: .*spec at #\/paths\/~1\\u001b.*"id" is not declared/,
  );
});

test('a warning that repeats is told once, with a count', async () => {
  const at = folderWith({ spec: specWith({ '/a': { get: {} } }, { A: 1, B: 2, C: 3 }) });
  const { err } = await run('generate', at('spec'), '--out', at('api'));
  expect(err).toMatch(/^warning: .*schemas\/\w \(the first of 3 places\): A schema should.*$/);
});

test('the summary suggests --parent-unions where it would apply', async () => {
  const schemas = {
    Shape: { discriminator: { propertyName: 'kind' } },
    Dot: { allOf: [ref('Shape')] },
  };
  const at = folderWith({ spec: specWith(pets.paths, schemas) });
  const command = ['generate', at('spec'), '--out', at('api')];
  expect((await run(...command)).out).toMatch(/\nnote: "Shape" .* --parent-unions/);
  expect((await run(...command, '--parent-unions')).out).not.toContain('note');
});

test.each([
  ['gone', [], /gone: There is no such file/],
  ['broken', [], /broken at line 2/],
  ['dangling', [], /dangling at #\/paths.*points to nothing/],
  ['spec', ['--include', 'cats'], /"cats" matches no operation/],
  ['spec', ['--inclde', 'pets'], /Unknown option '--inclde'/],
  ['spec', ['--prefix'], /--prefix.*missing/],
  ['spec', ['other'], /takes one spec/],
  ['spec', ['--header', 'token'], /number 1 is not a name, a colon/],
  ['spec', ['--int64', 'bigint'], /"int64" is not valid.\nIt should be "string"/],
  ['spec', ['--import-extension', 'mjs'], /"js", "ts" or "none"/],
  ['spec', ['--overlay', 'gone.yaml'], /gone.yaml: There is no such file/],
  ['spec', ['--watch', '--check'], /Choose one/],
])('%s %j exits 2 with a cause and a fix, and leaves the output', async (name, flags, message) => {
  const at = folderWith({
    spec: pets,
    broken: 'a: 1\n b: 2',
    dangling: specWith({ '/a': { get: answering({ $ref: '#/a' }) } }),
  });
  await run('generate', at('spec'), '--out', at('api'));
  const before = contentsOf(at('api'));
  const { code, err } = await run('generate', at(name), '--out', at('api'), ...flags);
  expect([code, err, err.split('\n').length]).toEqual([2, expect.stringMatching(message), 2]);
  expect(contentsOf(at('api'))).toEqual(before);
});

test.each([
  [['--help'], 0, /generate <spec>[^]*lock <spec>[^]*drift </],
  [['generate', '-h'], 0, /--client-param/],
  [['help', 'drift'], 0, /--used-in/],
  [['--version'], 0, /^\d+\.\d+\.\d+$/],
  [[], 2, /command is missing/],
  [['constructor'], 2, /no command "constructor"/],
  [['generate', 'spec.yaml'], 2, /--out is missing/],
  [['generate', '--out', 'api'], 2, /--out needs a spec/],
  [['generate'], 2, /has no openapi-gambit.json/],
])('%j exits %i', async (args, code, message) => {
  const result = await run(...args);
  expect([result.code, code ? result.err : result.out]).toEqual([
    code,
    expect.stringMatching(message),
  ]);
});

test('reads standard input', async () => {
  const at = folderWith();
  const { child } = start(at(), 'generate', '-', '--out', 'api');
  child.stdin.end(Buffer.from(JSON.stringify(pets), 'utf16le'));
  expect(await once(child, 'close')).toEqual([0, null]);
  expect(readFileSync(at('api/actions.ts'), 'utf8')).toContain('listPets');
});

test('--watch follows every file of the spec and the config, and outlives a broken save', async () => {
  const api = { spec: 'spec', out: 'api' };
  const at = folderWith({
    'openapi-gambit.json': { apis: [api] },
    spec: specWith({ '/a': { $ref: 'a.json' } }),
    'a.json': { get: { operationId: 'first' } },
  });
  const save = (name, text) => {
    writeFileSync(at('saving'), text);
    renameSync(at('saving'), at(name));
  };
  const actions = () => readFileSync(at('api/actions.ts'), 'utf8');
  const { says } = start(at(), 'generate', '--watch');
  await says(/Watching/);
  save('a.json', '{');
  await says(/a\.json at line/);
  expect(actions()).toContain('first');
  save('a.json', JSON.stringify({ get: { operationId: 'second' } }));
  await says(/Generated/);
  expect(actions()).toContain('second');
  save('openapi-gambit.json', JSON.stringify({ apis: [{ ...api, prefix: 'new' }] }));
  await says(/Generated/);
  expect(actions()).toContain('new/SECOND');
});

describe('the config', () => {
  const schema = JSON.parse(readFileSync(`${root}/config.schema.json`, 'utf8'));
  const suitsEditors = config => new Validator(schema, '7').validate(config).valid;
  const api = { spec: 'spec', out: 'api' };

  test('generates each API, with paths relative to itself and headers from the environment', async () => {
    const server = await serve((_, response) => response.end(JSON.stringify(pets)));
    const config = {
      $schema: './config.schema.json',
      apis: [
        { ...api, lock: 'lock', include: ['listPets'] },
        { spec: server.origin, out: 'remote', prefix: 'b', headers: { 'X-Key': 'Key ${PET_KEY}' } },
      ],
    };
    const at = folderWith({ config, spec: pets });
    expect(suitsEditors(config)).toBe(true);
    expect((await run('generate', '--config', at('config'))).err).toMatch(/PET_KEY is not set/);
    vi.stubEnv('PET_KEY', 'secret');
    onTestFinished(() => void vi.unstubAllEnvs());
    expect((await run('generate', '--config', at('config'))).out).toMatch(
      /1 operation .*\n.*2 operations/,
    );
    expect(server.requests[0].headers['x-key']).toBe('Key secret');
    expect(JSON.stringify(contentsOf(at('remote')))).not.toContain('secret');
  });

  test.each([
    [{}, /under "apis"/],
    [{ apis: [] }, /at least one/],
    [{ apis: [api], api }, /no setting "api"/],
    [{ apis: [api, { spec: 'a' }] }, /#\/apis\/1: "out" is missing/],
    [{ apis: [{ ...api, includes: [] }] }, /no option "includes"/],
    [{ apis: [{ ...api, validators: 'yes' }] }, /true or false/],
    [
      { apis: [{ ...api, operations: { 'GET /pets': { kind: 'query' } } }] },
      /"operations" is not valid/,
    ],
  ])('%j is refused, and marked by editors', async (config, message) => {
    expect(await run('generate', '--config', folderWith({ config })('config'))).toMatchObject({
      code: 2,
      err: expect.stringMatching(message),
    });
    expect(suitsEditors(config)).toBe(false);
  });

  test('has the same options as its schema', () => {
    expect(Object.keys(schema.definitions.api.properties).sort()).toEqual(
      Object.keys(CONFIG_RULES).sort(),
    );
  });

  test('cannot write one folder twice, nor send --header to two origins', async () => {
    const [one, two] = [
      await serve((_, response) => response.end()),
      await serve((_, response) => response.end()),
    ];
    const at = folderWith({
      twice: { apis: [api, { ...api, out: './api/' }] },
      origins: {
        apis: [
          { spec: one.origin, out: 'a' },
          { spec: two.origin, out: 'b' },
        ],
      },
    });
    expect((await run('generate', '--config', at('twice'))).err).toMatch(/twice\./);
    expect((await run('generate', '--config', at('origins'), '--header', 'A: b')).err).toMatch(
      /several origins/,
    );
    expect([...one.requests, ...two.requests]).toEqual([]);
  });
});
