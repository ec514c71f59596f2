import { build } from 'esbuild';
import { generate } from 'openapi-gambit/codegen';
import { describe, expect, it } from 'vitest';
import { loadModel } from '../../src/codegen/spec/loadModel.js';
import { contentsOf, folderWith, ref, root, specWith } from '../spec/support.js';
import { chunked, collect, storeFor } from './support.js';

const EVENTS = 'text/event-stream';
const text = { type: 'string' };
const object = properties => ({ type: 'object', properties, required: Object.keys(properties) });
const schemas = { Pet: object({ id: { type: 'integer', format: 'int64' } }) };
const offering = (media, type = EVENTS, operationId = 'watch') => ({
  get: { operationId, responses: { 200: { description: '', content: { [type]: media } } } },
});

async function generated(spec, options = {}) {
  const path = folderWith({ 'spec.json': spec });
  const result = await generate({
    spec: path('spec.json'),
    out: path('api'),
    streams: true,
    ...options,
  });
  return { ...result, path, files: contentsOf(path('api')) };
}

async function streamOf(media, type?) {
  const { files } = await generated(specWith({ '/a': offering(media, type) }, schemas));
  const items = /items: ([^]*?);\s*failure:/.exec(files['operations.ts'])[1].replace(/\s+/g, ' ');
  return [items, /mediaType: "[^"]*"(?:, data: "(\w+)")?/.exec(files['streams.ts'])[1]];
}
const event = (data, name = 'string') => `{ event: ${name}; data: ${data}; id?: string; }`;
const inText = contentSchema => ({ ...text, contentMediaType: 'application/json', contentSchema });

describe('an item is typed and read', () => {
  it.each([
    ['a payload', { schema: ref('Pet') }, 'Pet', 'json'],
    ['an array of payloads', { schema: { type: 'array', items: ref('Pet') } }, 'Pet', 'json'],
    ['a payload under itemSchema', { itemSchema: ref('Pet') }, 'Pet', 'json'],
    [
      'a payload or [DONE]',
      { schema: { oneOf: [ref('Pet'), { const: '[DONE]' }] } },
      'Pet',
      'json',
    ],
    [
      'an event with its value',
      { schema: object({ event: text, data: ref('Pet') }) },
      'Pet',
      'json',
    ],
    ['JSON in text', { itemSchema: object({ data: inText(ref('Pet')), id: text }) }, 'Pet', 'json'],
    ['a JSON string in text', { itemSchema: object({ data: inText(text) }) }, 'string', 'json'],
    ['any JSON in text', { itemSchema: object({ data: inText(undefined) }) }, 'unknown', 'json'],
    ['an event of text', { itemSchema: object({ data: text }) }, 'string', 'text'],
    ['a string', { schema: text }, 'string', 'text'],
    ['bytes', { schema: { ...text, format: 'binary' } }, 'string', 'text'],
    ['nothing', {}, 'string', 'text'],
  ])('where the spec describes %s', async (_, media, data, format) => {
    expect(await streamOf(media)).toEqual([`${event(data)}[]`, format]);
  });

  it('where a payload has a field called data', async () => {
    const [items] = await streamOf({ schema: object({ data: text, errors: text }) });
    expect(items).toBe(`${event('{ data: string; errors: string; }')}[]`);
  });

  it('where events have names, less the one that ends the stream', async () => {
    const oneOf = [
      object({ event: { enum: ['added'] }, data: ref('Pet') }),
      object({ data: text }),
      object({ event: { enum: ['done'] }, data: { ...text, enum: ['[DONE]'] } }),
    ];
    const [items] = await streamOf({ schema: { oneOf } });
    expect(items).toBe(`(${event('Pet', '"added"')} | ${event('string', '"message"')})[]`);
  });

  it.each([
    ['application/jsonl', { itemSchema: ref('Pet') }, 'Pet[]'],
    ['application/jsonl', { itemSchema: { type: 'array', items: text } }, 'string[][]'],
    ['application/x-ndjson; charset=utf-8', { schema: { type: 'array', items: text } }, 'string[]'],
    ['application/geo+json-seq', { schema: ref('Pet') }, 'Pet[]'],
    ['application/x-ndjson', { schema: text }, 'unknown[]'],
  ])('for %s', async (type, media, items) => {
    expect(await streamOf(media, type)).toEqual([items, undefined]);
  });

  it('in Swagger 2.0', async () => {
    const get = {
      operationId: 'watch',
      produces: [EVENTS],
      responses: { 200: { schema: { type: 'number' } } },
    };
    const { files } = await generated({ swagger: '2.0', info: {}, paths: { '/a': { get } } });
    expect(files['operations.ts']).toMatch(/event: string;\s+data: number;/);
  });

  it('with exact integers under --int64 string', async () => {
    const paths = {
      '/a': offering({ schema: ref('Pet') }),
      '/b': offering({ itemSchema: ref('Pet') }, 'application/jsonl', 'lines'),
    };
    const { path } = await generated(specWith(paths, schemas), { int64: 'string' });
    const { createClient: client } = await import(path('api/index.ts'));
    const { watchStream, linesStream } = await import(path('api/streams.ts'));
    const read = (action, wire, type) =>
      collect(
        storeFor({ baseUrl: 'http://localhost', ...chunked([wire], type) }, { client }).dispatch(
          action(),
        ),
      );
    const [json, pet] = ['{"id":9007199254740993}', { id: '9007199254740993' }];
    expect(await read(watchStream, `data: ${json}\n\n`, EVENTS)).toEqual([
      { event: 'message', data: pet },
    ]);
    expect(await read(linesStream, json, 'application/jsonl')).toEqual([pet]);
  });
});

describe('--streams', () => {
  const spec = specWith({ '/a': offering({ itemSchema: ref('Pet') }) }, schemas);

  it("leaves today's code as it is, and is suggested where it is not given", async () => {
    const [before, after] = [await generated(spec, { streams: false }), await generated(spec)];
    const differing = Object.keys(after.files).filter(
      name => after.files[name] !== before.files[name],
    );
    expect(differing.sort()).toEqual(['manifest.json', 'operations.ts', 'streams.ts']);
    expect(after.files['operations.ts']).not.toMatch(/ApiMethod.*STREAM/);
    const adviceWith = async streams =>
      (await loadModel(after.path('spec.json'), { streams })).advice;
    expect(await adviceWith(false)).toEqual([expect.stringMatching(/^watch .*--streams/)]);
    expect(await adviceWith(true)).toEqual([]);
  });

  it("lengthens the stream's name where that is taken", async () => {
    const paths = { '/a': offering({}), '/b': offering({}, EVENTS, 'watchStream') };
    const { files, warnings } = await generated(specWith(paths), { prefix: 'p' });
    expect(files['actions.ts']).toContain('export const watchStream:');
    expect(files['streams.ts'].match(/const \w+|constant: "[^"]+/g)).toEqual([
      'const watchStreamGetA',
      'constant: "p/WATCH_STREAM_GET_A',
      'const watchStreamStream',
      'constant: "p/WATCH_STREAM_STREAM',
    ]);
    expect(warnings).toMatchObject([{ message: expect.stringContaining('watchStreamGetA') }]);
  });

  it('follows its operation through --include and --exclude', async () => {
    const two = specWith({ '/a': offering({}), '/b': offering({}, EVENTS, 'other') });
    for (const filter of [{ include: ['watch'] }, { exclude: ['other'] }]) {
      const { files } = await generated(two, filter);
      expect(files['streams.ts'].match(/const \w+/g)).toEqual(['const watchStream']);
    }
  });
});

it('an app has the code of streams and of progress only if it imports them', async () => {
  const modulesWith = async more => {
    const contents = `export { createMiddleware, gambitReducer } from 'openapi-gambit';
      export { useMutation, useQuery } from 'openapi-gambit/react';
      export { createApi, uploadPhoto } from './test/generated/streams/index.js'; ${more}`;
    const { metafile } = await build({
      stdin: { contents, resolveDir: root },
      ...{ bundle: true, format: 'esm', write: false, metafile: true, minify: true },
      external: ['react', 'react-redux', 'redux'],
    });
    return Object.entries(Object.values(metafile.outputs)[0].inputs)
      .filter(
        ([name, { bytesInOutput }]) =>
          bytesInOutput && /runtime\/streams|useStream|eventsource/.test(name),
      )
      .join();
  };
  expect(await modulesWith('')).toBe('');
  const progress = await modulesWith("export { withProgress } from 'openapi-gambit';");
  const streams = await modulesWith("export * from './test/generated/streams/streams.js';");
  expect([progress, streams].map(list => [/Xhr/.test(list), /eventsource/.test(list)])).toEqual([
    [true, false],
    [false, true],
  ]);
});
