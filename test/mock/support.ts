import { join } from 'node:path';
import { generate } from 'openapi-gambit/codegen';
import { onTestFinished, vi } from 'vitest';
import { describeApi } from '../../src/codegen/generate/mock/describeApi.js';
import { loadModel } from '../../src/codegen/spec/loadModel.js';
import { createMock } from '../../src/runtime/mock/createMock.js';
import { folderWith, specWith } from '../spec/support.js';

export const text = { type: 'string' };
export const integer = { type: 'integer' };
export const array = (items, more = {}) => ({ type: 'array', items, ...more });

/** An object. A field whose name ends in `?` is optional. */
export const object = (fields: object, more = {}) => ({
  type: 'object',
  properties: Object.fromEntries(
    Object.entries(fields).map(([name, field]) => [name.replace(/\?$/, ''), field]),
  ),
  required: Object.keys(fields).filter(name => !name.endsWith('?')),
  ...more,
});

export const json = (schema, more = {}) => ({
  description: 'A body.',
  content: { 'application/json': { schema, ...more } },
});
export const inPath = (name: string, schema: object = integer) => ({
  name,
  in: 'path',
  required: true,
  schema,
});
export const inQuery = (name: string, schema: object = integer) => ({ name, in: 'query', schema });

/** What the mock logs during this test. */
export function watchLog(kind: 'warn' | 'error' = 'warn'): string[] {
  const lines: string[] = [];
  const spy = vi.spyOn(console, kind).mockImplementation((...parts) => lines.push(parts.join(' ')));
  onTestFinished(() => spy.mockRestore());
  return lines;
}

/** A mock of a small spec, with no module around it, and `send('POST /pets', body)`. */
export async function mockOf(paths: object, schemas: object = {}, { seed = 1, ...more } = {}) {
  const file = folderWith({ 'spec.json': specWith(paths, schemas, more) });
  const { model } = await loadModel(file('spec.json'));
  const mock = createMock(JSON.parse(JSON.stringify(describeApi(model))), { seed });
  async function send(line: string, sent?: unknown, type = 'application/json') {
    const [method, url] = line.split(' ');
    const body = typeof sent === 'string' ? sent : JSON.stringify(sent);
    const response = await mock.fetch(url, { method, body, headers: { 'content-type': type } });
    const answer = await response.text();
    return {
      status: response.status,
      headers: response.headers,
      body: answer && JSON.parse(answer),
    };
  }
  return { mock, send, get: async (url: string) => (await send(`GET ${url}`)).body };
}

/** The generated module of a spec, its mock, and an api object that calls the mock. */
export async function generated(document: object, options: object = {}) {
  const file = folderWith({ 'spec.json': document });
  await generate({ spec: file('spec.json'), out: file('api'), mock: true, ...options });
  const module = await import(join(file('api'), 'index.ts'));
  const mock = (await import(join(file('api'), 'mock.ts'))).createMock();
  const api = module.createApi({ baseUrl: 'http://localhost/any/base', fetch: mock.fetch });
  const methods = Object.assign(
    {},
    ...Object.values(api).filter(group => typeof group === 'object'),
  );
  return { module, mock, methods };
}
