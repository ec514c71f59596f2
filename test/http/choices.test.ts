import { describe, expect, it } from 'vitest';
import { credentialsAdvice } from '../../src/codegen/generate/credentialsAdvice.js';
import { buildModel } from '../../src/codegen/spec/buildModel.js';
import { InputError } from '../../src/codegen/spec/InputError.js';
import * as backends from '../generated/backends/index.js';
import { apiOn, failureOf, json, reply } from './loopback.js';

const text = { schema: { type: 'string' } };
const spec = (more = {}) => ({
  openapi: '3.1.0',
  paths: {
    '/report': {
      get: {
        operationId: 'getReport',
        responses: {
          200: { content: { 'application/json': text, 'text/csv; header=present': text } },
          404: { content: { 'application/json': text, 'text/xml': text } },
        },
      },
    },
    '/other': { get: { operationId: 'getOther', security: [] } },
  },
  components: { securitySchemes: { token: { type: 'http', scheme: 'bearer' } } },
  ...more,
});
const withOverride = (override, more = {}) =>
  buildModel(spec(), { operations: { 'GET /report': override }, ...more }).model.operations;

describe('media types', () => {
  it('a variant asks for its own, and reads it', async () => {
    const byAccept = (response, { headers }) =>
      reply(200, '{"rows":1}', headers.accept.split(',')[0])(response);
    const { api, seen } = await apiOn(backends, byAccept);
    expect(await api.getReport()).toEqual({ rows: 1 });
    expect(await api.getReportCsv()).toBe('{"rows":1}');
    expect(await api.getReportPdf()).toBeInstanceOf(Blob);
    expect((await api.getStateImage()).type).toBe('image/png');
    expect(seen[1].headers.accept).toBe('text/csv, application/json;q=0.9');
  });

  it("a variant's errors are read as the spec has them", async () => {
    const { api } = await apiOn(backends, json(404, { why: 'a' }));
    expect((await failureOf(api.getReportPdf())).body).toEqual({ why: 'a' });
  });

  it('JSON Patch can be sent beside a merge patch', async () => {
    const { api, seen } = await apiOn(backends);
    await api.patchPod({ requestBody: { replicas: 1 } });
    await api.jsonPatchPod({ requestBody: [{ op: 'remove' }] });
    expect(seen.map(one => [one.headers['content-type'], one.text])).toEqual([
      ['application/merge-patch+json', '{"replicas":1}'],
      ['application/json-patch+json', '[{"op":"remove"}]'],
    ]);
  });

  it("a choice keeps the spec's parameters, and a variant inherits it", () => {
    const operations = withOverride({ accept: 'TEXT/csv', kind: 'write', variants: { again: {} } });
    expect(
      operations
        .filter(({ path }) => path === '/report')
        .map(({ variant, kind, responses }) => [
          variant,
          kind,
          responses[200].content[0].mediaType,
        ]),
    ).toEqual([
      ['again', 'write', 'text/csv; header=present'],
      [undefined, 'write', 'text/csv; header=present'],
    ]);
  });

  it.each([
    [{ accept: 'text/xml' }, /#\/paths\/~1report\/get.*does not offer.*"application\/json"/s],
    [{ accept: 'text/*' }, /not one media type/],
    [{ accept: 'text/csv\r\nX: 1' }, /not one media type/],
    [{ contentType: 'application/json' }, /"contentType".*no such body/s],
    [{ variants: { asXml: { accept: 'text/xml' } } }, /\(asXml\) is "text\/xml"/],
    [{ variants: { getOther: {} } }, /#\/paths\/~1report\/get.*"getOther".*taken/],
    [{ variants: { getReport: {} } }, /taken/],
    [{ variants: { getOtherDone: {} } }, /taken/],
    [{ variants: { asCsv: {}, as_csv: {} } }, /"as_csv".*taken/],
    [{ variants: { createApi: {} } }, /reserved/],
    [{ variants: { 'as csv': {} } }, /cannot be an action's name/],
  ])('%j is bad input', (override, message) => {
    expect(() => withOverride(override)).toThrow(InputError);
    expect(() => withOverride(override)).toThrow(message);
  });

  it('a choice that a later spec no longer fits can be passed over', () => {
    const override = { accept: 'text/xml', variants: { getOther: {} } };
    const more = { skipUnfitChoices: true, defaultSecurity: 'gone' };
    expect(withOverride(override, more)).toEqual(withOverride({}));
  });
});

describe('default security', () => {
  it('is sent if the client has it, but not under `security: []`', async () => {
    const user = await apiOn(backends, undefined, { auth: { bearer: 'b' } });
    const stranger = await apiOn(backends);
    await user.api.getAnything();
    await user.api.logIn();
    await stranger.api.getAnything();
    const sent = [...user.seen, ...stranger.seen].map(one => one.headers.authorization);
    expect(sent).toEqual(['Bearer b', undefined, undefined]);
  });

  it("gives way to the spec's own `security: []`", () => {
    const { model } = buildModel(spec({ security: [] }), { defaultSecurity: 'token' });
    expect(model.operations.map(({ security }) => security)).toEqual([[], []]);
  });

  it('must be a scheme of the spec', () => {
    expect(() => buildModel(spec(), { defaultSecurity: 'Token' })).toThrow(/"Token".*has "token"/s);
  });

  it('is suggested with a count of the operations that get no credentials', () => {
    const advice = (document, options = {}) =>
      credentialsAdvice(buildModel(document, options).model, options);
    expect(advice(spec())).toMatch(/^2 of 2 operations get no .* --default-security "token"/);
    expect(advice(spec(), { defaultSecurity: 'token' })).toMatch(/^1 of 2 operations gets no/);
    expect(advice(spec({ components: {} }))).toBeUndefined();
  });
});
