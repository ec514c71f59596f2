import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import * as module from '../generated/int64/index.js';
import { validators } from '../generated/int64/validators.js';
import { apiOn, failureOf, partsOf, reply } from './loopback.js';

const BIG = '9007199254740993';
const answering = (text, status = 200) => reply(status, text, 'application/json');
const echo = (response, request) => answering(request.text || '{}')(response);

describe('a body', () => {
  it.each([
    [{ id: BIG, size: 1, code: BIG }, `{"id":${BIG},"size":1,"code":"${BIG}"}`],
    [{ id: '-9223372036854775808' }, '{"id":-9223372036854775808}'],
    [{ parent: null, children: [{ parent: '7' }] }, '{"parent":null,"children":[{"parent":7}]}'],
    [{ totals: { average: 2, a: BIG } }, `{"totals":{"average":2,"a":${BIG}}}`],
    [{ pair: [1, BIG] }, `{"pair":[1,${BIG}]}`],
    [{ ref: BIG }, `{"ref":${BIG}}`],
    [{ ref: 'main' }, '{"ref":"main"}'],
    [{ owner: { kind: 'user', id: BIG } }, `{"owner":{"kind":"user","id":${BIG}}}`],
    [{ owner: { kind: 'team', id: 1 } }, '{"owner":{"kind":"team","id":1}}'],
    [{ owner: { kind: 'bot', id: '1' } }, '{"owner":{"kind":"bot","id":"1"}}'],
  ])('%j is %s on the wire, both ways', async (requestBody, text) => {
    const { api, seen } = await apiOn(module, echo, { validate: { validators } });
    expect(await api.putNode({ id: '1', requestBody })).toEqual(requestBody);
    expect(seen[0].text).toBe(text);
  });

  it('keeps any integer and any text', async () => {
    const fetch = async request => new Response(await request.text());
    const { api } = await apiOn(module, undefined, { fetch });
    const id = fc.bigInt({ min: -(2n ** 63n), max: 2n ** 63n - 1n }).map(String);
    const code = fc.string({ unit: fc.constantFrom('"', '\\', '#', ':', '$1', BIG, 'é') });
    const node = fc.record({
      code,
      id,
      totals: fc.dictionary(code, id, { noNullPrototype: true }),
    });
    await fc.assert(
      fc.asyncProperty(fc.array(node), async children => {
        expect(await api.putNode({ id: '1', requestBody: { children } })).toEqual({ children });
      }),
      { seed: 1, numRuns: 100 },
    );
  });

  it.each([
    [BIG, BIG],
    [`${BIG}.0`, BIG],
    ['9.007199254740993e+15', BIG],
    ['1E3', '1000'],
    ['0', '0'],
    ['1.5', '1.5'],
    [`"${BIG}"`, BIG],
  ])('that is %s reads as %j', async (text, body) => {
    expect(await (await apiOn(module, answering(text))).api.count()).toBe(body);
  });

  it('is exact for an error, and for a success that the spec does not list', async () => {
    const taken = await apiOn(module, answering(`{"by":${BIG}}`, 409));
    expect((await failureOf(taken.api.putNode({ id: '1' }))).body).toEqual({ by: BIG });
    const made = await apiOn(module, answering(`{"id":${BIG}}`, 201));
    expect(await made.api.putNode({ id: '1' })).toEqual({ id: BIG });
  });
});

describe('arguments', () => {
  it('are exact in a path, a query, a header and a cookie', async () => {
    const { api, seen } = await apiOn(module, echo, { params: { 'X-Tenant': BIG } });
    const near = { id: BIG, children: [{ id: BIG }] };
    await api.putNode({ id: BIG, ids: [BIG, '2'], seen: BIG, where: { id: BIG }, near });
    expect(decodeURIComponent(seen[0].url)).toBe(
      `/nodes/${BIG}?ids=${BIG}&ids=2&where={"id":${BIG}}&id=${BIG}&children={"id":${BIG}}`,
    );
    expect(seen[0].headers).toMatchObject({ 'x-tenant': BIG, cookie: `seen=${BIG}` });
  });

  it('are exact in a form and in multipart, and are left as they were', async () => {
    const { api, seen } = await apiOn(module);
    const fields = Object.freeze({ id: BIG, node: Object.freeze({ id: BIG }) });
    await api.postForm({ requestBody: fields });
    await api.putParts({ requestBody: { ...fields, file: new File(['a'], 'b') } });
    const sent = Object.entries({ id: BIG, node: `{"id":${BIG}}` });
    expect([...new URLSearchParams(seen[0].text)]).toEqual(sent);
    expect(await partsOf(seen[1])).toEqual([...sent, ['file', 'b: a']]);
  });

  it.each([
    [{ id: '1.5' }, 'id'],
    [{ id: '1e3' }, 'id'],
    [{ id: 2 ** 53 }, 'id'],
    [{ ids: ['1', ''] }, 'ids.1'],
    [{ 'X-Tenant': '1\n' }, 'X-Tenant'],
    [{ requestBody: { id: '1,"admin":true' } }, 'requestBody.id'],
    [{ requestBody: { children: [{ parent: 'abc' }] } }, 'requestBody.children.0.parent'],
    [{ requestBody: { owner: { kind: 'user', id: 'x' } } }, 'requestBody.owner.id'],
  ])('%j are ARGS', async (args, place) => {
    const { api, seen } = await apiOn(module);
    expect(await failureOf(api.putNode({ id: '1', ...args }))).toEqual({
      status: 'ARGS',
      message: expect.stringContaining(`: ${place} must be a whole number`),
    });
    expect(seen).toEqual([]);
  });
});
