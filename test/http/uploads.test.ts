import { JSDOM } from 'jsdom';
import { describe, expect, it } from 'vitest';
import * as backends from '../generated/backends/index.js';
import * as wire from '../generated/wire/index.js';
import { generateFrom } from './generateFrom.js';
import { apiOn, catchWarnings, failureOf, partsOf, withGlobal } from './loopback.js';

const photo = new File(['PNG'], 'a.png');
const hidden = () => Object.defineProperty({}, 'photo', { value: photo });

async function send(name, requestBody, module: object = backends) {
  const { api, seen } = await apiOn(module);
  await api[name]({ requestBody });
  return { ...seen[0], type: seen[0].headers['content-type'] };
}

describe('a body that may be JSON or multipart', () => {
  it('is JSON while it holds no file, so null and [] arrive', async () => {
    expect(await send('patchProfile', { bio: null, groups: [] })).toMatchObject({
      type: 'application/json',
      text: '{"bio":null,"groups":[]}',
    });
  });

  it('is multipart with a file, and says what a form cannot hold', async () => {
    const warn = catchWarnings();
    const sent = await send('patchProfile', {
      avatar: photo,
      bio: null,
      groups: [],
      no: undefined,
    });
    expect(await partsOf(sent)).toEqual([['avatar', 'a.png: PNG']]);
    expect(warn.mock.calls).toEqual([[expect.stringContaining('"bio", "groups".')]]);
  });

  it.each([
    ['the config chose that', 'postProfileForm', { bio: 'a' }],
    ['the JSON has other fields', 'importFile', { note: 'a' }],
  ])('stays multipart where %s', async (_, name, body) => {
    expect(await partsOf(await send(name, body))).toEqual(Object.entries(body));
  });

  it('takes a file for `contentEncoding: binary`', async () => {
    expect((await send('postMessage', { content: 'a' })).text).toBe('{"content":"a"}');
    expect(await partsOf(await send('postMessage', { content: 'a', 'files[0]': photo }))).toEqual([
      ['content', 'a'],
      ['files[0]', 'a.png: PNG'],
    ]);
  });
});

describe('a nested file', () => {
  it('is a part, named by its path, beside the other fields there', async () => {
    const lines = [{ name: 'a', tags: ['x', 'y'] }, { photo }, hidden()];
    expect(
      await partsOf(await send('postOrder', { lines, nested: { tags: ['z'], photo } })),
    ).toEqual([
      ['lines[0].name', 'a'],
      ['lines[0].tags', 'x'],
      ['lines[0].tags', 'y'],
      ['lines[1].photo', 'a.png: PNG'],
      ['lines[2].photo', 'a.png: PNG'],
      ['nested[tags][0]', 'z'],
      ['nested[photo]', 'a.png: PNG'],
    ]);
  });

  it.each([
    ['a JSON part', backends, 'postOrder', { requestBody: { document: { photo } } }],
    ['JSON', wire, 'addThing', { requestBody: { a: [{ photo }] } }],
    ['JSON, as a hidden property', wire, 'addThing', { requestBody: { a: hidden() } }],
    ['JSON, as bytes', wire, 'addThing', { requestBody: [new Uint8Array(1)] }],
    ['JSON, as FormData', wire, 'addThing', { requestBody: new FormData() }],
    ['JSON, as a Set', wire, 'addThing', { requestBody: { a: new Set([1]) } }],
    ['a form', wire, 'sendForm', { requestBody: { address: { photo } } }],
    ['a styled form field', wire, 'sendForm', { requestBody: { meta: hidden() } }],
    ['a query', wire, 'withParameters', { id: 'p', 'a&b': photo }],
    ['a JSON parameter', wire, 'withParameters', { id: 'p', where: { photo } }],
  ])('is ARGS in %s', async (_, module, name, args) => {
    const { api, seen } = await apiOn(module);
    expect(await failureOf(api[name](args))).toEqual({
      status: 'ARGS',
      message: expect.stringContaining('cannot hold a file'),
    });
    expect(seen).toEqual([]);
  });

  it('is not looked for behind toJSON, or round a hidden circle', async () => {
    const observed = { a: 1 };
    Object.defineProperty(observed, 'observer', { value: { observed } });
    const body = [observed, { photo, toJSON: () => 'own' }];
    expect((await send('addThing', body, wire)).text).toBe('[{"a":1},"own"]');
  });
});

describe('a field in XML', () => {
  it('is sent as the string that it is given', async () => {
    const { text } = await send('postOrder', { addresses: ['<city>é</city>'] });
    expect(text).toContain('Content-Type: application/xml; charset=utf-8\r\n\r\n<city>é</city>');
  });

  it('is ARGS as an object', async () => {
    const { api } = await apiOn(backends);
    expect(await failureOf(api.postOrder({ requestBody: { addresses: [{ city: 'a' }] } }))).toEqual(
      {
        status: 'ARGS',
        message: expect.stringMatching(/addresses is application\/xml.*as a string/),
      },
    );
  });
});

describe('text is labelled with the charset that it is in', () => {
  it.each([
    ['é', 'text/plain; charset=utf-8'],
    ['e', 'text/plain; charset=ISO-8859-1'],
    [new Blob(['a']), 'text/plain; charset=ISO-8859-1'],
    [new Blob(['é'], { type: 'text/plain; charset=utf-8' }), 'text/plain; charset=utf-8'],
  ])('as a body (%#)', async (body, type) => {
    expect((await send('putLatin', body)).type).toBe(type);
  });

  it('as a part', async () => {
    expect((await send('postOrder', { memo: 'é' })).text).toContain('charset=utf-8\r\n\r\né');
  });

  it('against its own XML declaration', async () => {
    const { type } = await send('putReport', '<?xml version="1.0" encoding="UTF-16"?><a/>', wire);
    expect(type).toBe('application/xml; charset=utf-8');
  });

  it.each(['application/json', 'application/x-www-form-urlencoded'])('in %s', async type => {
    const content = { [`${type}; charset=windows-1252`]: { schema: { type: 'object' } } };
    const post = { operationId: 'post', requestBody: { content } };
    const module = await generateFrom({ paths: { '/a': { post } } });
    expect((await send('post', { a: 'é' }, module)).type).toBe(`${type}; charset=utf-8`);
  });
});

it('writes multipart with no global crypto', async () => {
  withGlobal('crypto', undefined);
  expect(await partsOf(await send('importFile', { file: photo }))).toEqual([
    ['file', 'a.png: PNG'],
  ]);
});

it("refuses jsdom's File beside Node's Blob, which would send it as text", async () => {
  const file = new new JSDOM().window.File(['a'], 'a.png');
  const { api, seen } = await apiOn(wire);
  for (const call of [
    () => api.putImage({ requestBody: file }),
    () => api.sendMultipart({ requestBody: { file } }),
  ]) {
    expect((await failureOf(call())).message).toContain('node:buffer');
  }
  expect(seen).toEqual([]);
});
