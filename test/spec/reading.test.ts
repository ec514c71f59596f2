import { dump } from 'js-yaml';
import { truncateSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { describe, expect, test } from 'vitest';
import { InputError } from '../../src/codegen/spec/InputError.js';
import { loadModel } from '../../src/codegen/spec/loadModel.js';
import { answering, folderWith, ref, serve, specWith } from './support.js';

const pet = {
  type: 'object',
  description: 'Größe\nin cm',
  properties: { name: { type: 'string' } },
};
const clean = specWith({ '/pets': { get: answering(ref('Pet')) } }, { Pet: pet });
const pointingTo = $ref => specWith({ '/pets': { get: answering({ $ref }) } });
const load = async (content, name = 'spec.yaml') =>
  (await loadModel(folderWith({ [name]: content })(name))).model;

async function refusal(loading) {
  const error = await loading.then(
    () => undefined,
    thrown => thrown,
  );
  expect(error).toBeInstanceOf(InputError);
  return error.message;
}

describe.each([
  ['JSON', JSON.stringify(clean, null, 2)],
  ['YAML', dump(clean)],
])('%s', (_, text) => {
  test.each([
    ['a byte-order mark', `\ufeff${text}`],
    ['CRLF', text.replaceAll('\n', '\r\n')],
    ['UTF-16LE', Buffer.from(`\ufeff${text}`, 'utf16le')],
    ['UTF-16BE', Buffer.from(`\ufeff${text}`, 'utf16le').swap16()],
    ['UTF-16 with no mark', Buffer.from(text, 'utf16le')],
  ])('with %s and a wrong extension is the same spec', async (_, content) => {
    expect(await load(content, 'spec.txt')).toEqual(await load(clean));
  });
});

test('anchors, merges, unquoted statuses and versions are the same spec', async () => {
  const text = `
openapi: 3.1
info: { title: Test, version: 1 }
x-parts: [&object { type: object }, &text { type: string }]
paths:
  /pets:
    get:
      responses:
        200: { description: Fine., content: { application/json: { schema: { $ref: '#/components/schemas/Pet' } } } }
components:
  schemas:
    Pet: { <<: *object, description: "Größe\\nin cm", properties: { name: *text } }`;
  expect(await load(text)).toEqual(await load(clean));
});

test('a date, "no" and "on" in YAML stay text', async () => {
  const model = await load(
    'openapi: 3.0\ncomponents: { schemas: { A: { enum: [2020-01-01, no, on] } } }',
  );
  expect(model.schemas.A.enum).toEqual(['2020-01-01', 'no', 'on']);
});

describe('several files', () => {
  test('are joined, each relative to the one that names it, in circles too', async () => {
    const at = folderWith({
      'spec.yaml': specWith(
        { '/pets': { $ref: 'paths/pets.yaml' } },
        { Pet: { $ref: './my models/pet.yaml' } },
      ),
      'paths/pets.yaml': { get: answering({ $ref: '../my%20models/pet.yaml' }) },
      'my models/pet.yaml': { properties: { owner: { $ref: 'people.json#/Owner' } } },
      'my models/people.json': {
        Owner: { properties: { pet: { $ref: '../spec.yaml#/components/schemas/Pet' } } },
      },
    });
    const { model } = await loadModel(at('spec.yaml'));
    expect(model.operations[0].responses[200].content[0].schema).toEqual({ $ref: 'Pet' });
    expect(model.schemas).toEqual({
      Owner: { properties: { pet: { $ref: 'Pet' } } },
      Pet: { properties: { owner: { $ref: 'Owner' } } },
    });
  });

  test('keep schemas of one name apart, under the same names in any folder', async () => {
    const files = {
      'spec.yaml': specWith({ '/a': { get: answering({ $ref: 'a.yaml#/Pet' }) } }, { Pet: pet }),
      'a.yaml': { Pet: { type: 'integer' } },
    };
    const [{ model }, again] = await Promise.all(
      [1, 2].map(() => loadModel(folderWith(files)('spec.yaml'))),
    );
    expect(model.schemas[model.operations[0].responses[200].content[0].schema.$ref]).toEqual({
      type: ['integer'],
    });
    expect(model.schemas.Pet.type).toEqual(['object']);
    expect(again.model).toEqual(model);
  });

  test('may lack one that only an example names', async () => {
    expect((await load(specWith({}, { A: { example: { $ref: 'gone.json' } } }))).schemas).toEqual({
      A: { examples: [{ $ref: 'gone.json' }] },
    });
  });

  test('name the one that is broken', async () => {
    const at = folderWith({ 'spec.yaml': pointingTo('a.yaml'), 'a.yaml': 'a: 1\n b: 2' });
    expect(await refusal(loadModel(at('spec.yaml')))).toMatch(/a\.yaml at line 2/);
  });
});

test.each([
  ['an empty file', '', /is empty/],
  [
    'broken YAML',
    'openapi: 3.1.0\npaths:\n  /a: [1\ninfo: 2',
    /at line 4, column \d+: It is not valid YAML/,
  ],
  ['JSON that is cut off', '{\n"openapi": "3.1.0",\n"paths": {', /at line \d+.*not valid JSON/],
  ['a web page', '<!doctype html>', /HTML/],
  ['another kind of file', { name: 'my-app' }, /not an OpenAPI spec/],
  ['plain text', 'hello', /not an OpenAPI spec/],
  ['another version', { openapi: '4.0.0' }, /#\/openapi: The version "4.0.0" is not supported/],
  [
    'a legacy code page',
    Buffer.from('openapi: 3.1.0\nx: Größe', 'latin1'),
    /line 2: It is not UTF-8/,
  ],
  [
    'a $ref to nowhere',
    pointingTo('#/components/schemas/Pett'),
    /#\/paths\/~1pets\/get\/responses\/200.*Pett" points to nothing/,
  ],
  [
    'a $ref to a member of every object',
    pointingTo('#/components/constructor'),
    /points to nothing/,
  ],
  ['a $ref to a missing file', pointingTo('gone.yaml'), /~1pets.*gone\.yaml.*no such file/],
  ['a $ref to a folder', pointingTo('./'), /is a folder/],
  ['a circle of $refs', specWith({ '/a': { $ref: '#/paths/~1a' } }), /in a circle/],
])('%s is refused with its place and cause', async (_, content, message) => {
  expect(await refusal(load(content))).toMatch(message);
});

describe('limits', () => {
  const levels = Array.from(
    { length: 30 },
    (_, i) => `a${i + 1}: &a${i + 1} [*a${i}, *a${i}, *a${i}]`,
  );
  test.each([
    [
      'aliases that multiply',
      ['openapi: 3.1.0', 'a0: &a0 x', ...levels].join('\n'),
      /aliases add more than the limit of 100000 objects/,
    ],
    [
      'a long text under many aliases',
      `a: &a ${'x'.repeat(100_000)}\nb: [${Array(200).fill('*a')}]`,
      /limit of 8 MB/,
    ],
    ['an alias inside itself', 'openapi: 3.1.0\na: &a [*a]', /contains itself/],
    [
      'deep, spacious JSON',
      `[${' '.repeat(30)}`.repeat(100_000) + ']'.repeat(100_000),
      /limit of 256 levels/,
    ],
    ['deep JSON', '['.repeat(100_000) + ']'.repeat(100_000), /limit of 256 levels/],
    [
      'a long chain of schemas',
      specWith(
        {},
        Object.fromEntries(Array.from({ length: 5000 }, (_, i) => [i, i ? ref(`${i - 1}`) : {}])),
      ),
      /chain of more than the limit of 256/,
    ],
    ['deep YAML', `a: ${'['.repeat(100_000)}`, /past a limit/],
  ])('refuse %s', async (_, content, message) => {
    expect(await refusal(load(content))).toMatch(message);
  });

  test('refuse a huge file unread', async () => {
    const file = folderWith({ 'spec.yaml': '' })('spec.yaml');
    truncateSync(file, 2 ** 28 + 1);
    expect(await refusal(loadModel(file))).toMatch(/limit of 256 MB/);
  });
});

describe('a URL', () => {
  const headers = { 'X-Key': 'secret' };
  const keys = ({ requests }) => requests.map(request => request.headers['x-key']);
  const serving = files =>
    serve(({ url }, response) => {
      const file = files[url];
      if (typeof file === 'string') response.writeHead(302, { location: file }).end();
      else response.writeHead(file ? 200 : 404).end(JSON.stringify(file));
    });

  test('is fetched with its headers, as are the files beside it', async () => {
    const own = await serving({
      '/spec': '/v2/spec',
      '/v2/spec': { ...pointingTo('pet.json'), servers: [{ url: '../api' }] },
      '/v2/pet.json': pet,
    });
    const { model } = await loadModel(`${own.origin}/spec`, { headers });
    expect(Object.keys(model.schemas)).toEqual(['pet']);
    expect(model.servers).toEqual([`${own.origin}/api`]);
    expect(keys(own)).toEqual(['secret', 'secret', 'secret']);
  });

  test('that redirects to another origin leaves its headers behind', async () => {
    const other = await serving({ '/spec': pointingTo('pet.json'), '/pet.json': pet });
    const own = await serving({ '/spec': `${other.origin}/spec` });
    await loadModel(`${own.origin}/spec`, { headers });
    expect(keys(other)).toEqual([undefined, undefined]);
  });

  test.each(['directly', 'by a redirect', 'from a file'])(
    'follows a $ref to another origin %s only on request, without headers',
    async how => {
      const other = await serving({ '/pet.json': pet });
      const target = `${other.origin}/pet.json`;
      const own = await serving({
        '/spec': pointingTo(how === 'directly' ? target : 'moved'),
        '/moved': target,
      });
      const spec =
        how === 'from a file'
          ? folderWith({ spec: pointingTo(target) })('spec')
          : `${own.origin}/spec`;
      expect(await refusal(loadModel(spec, { headers }))).toMatch(/--remote-refs/);
      expect(other.requests).toEqual([]);
      await loadModel(spec, { headers, remoteRefs: true });
      expect(keys(other)).toEqual([undefined]);
    },
  );

  test('cannot read a file of this machine', async () => {
    const local = pathToFileURL(folderWith({ 'pet.json': pet })('pet.json')).href;
    const own = await serving({ '/spec': pointingTo(local), '/moved': local });
    expect(await refusal(loadModel(`${own.origin}/spec`, { remoteRefs: true }))).toMatch(
      /points to nothing/,
    );
    expect(await refusal(loadModel(`${own.origin}/moved`))).toMatch(/other than http/);
  });

  test('fails with its status, and shows no secret', async () => {
    const own = await serve((_, response) => response.writeHead(401).end());
    const message = await refusal(
      loadModel(`${own.origin.replace('//', '//me:secret@')}/spec?key=secret`),
    );
    expect(message).toMatch(/answered 401[^]*--header/);
    expect(message).not.toContain('secret');
    expect(own.requests[0].headers.authorization).toBe(`Basic ${btoa('me:secret')}`);
    expect(await refusal(loadModel(own.origin, { headers: { a: 'secret\nb: c' } }))).not.toContain(
      'secret',
    );
  });

  test('that redirects for ever, or breaks off, is refused', async () => {
    const own = await serving({ '/spec': '/spec' });
    expect(await refusal(loadModel(`${own.origin}/spec`))).toMatch(/more than 10 times/);
    const broken = await serve(request => request.destroy());
    expect(await refusal(loadModel(broken.origin))).toMatch(/could not be fetched/);
  });
});
