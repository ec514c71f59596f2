import fc from 'fast-check';
import { load } from 'js-yaml';
import { readFileSync, writeFileSync } from 'node:fs';
import ts from 'typescript';
import { expect, test } from 'vitest';
import { generate, InputError } from 'openapi-gambit/codegen';
import { emitDeclarations, strictCompile } from '../../scripts/checks/strictCompile.js';
import { answering, contentsOf, folderWith, root, specWith } from '../spec/support.js';

const PIECES = [
  ...[
    '"',
    "'",
    '`',
    '\\',
    '*/',
    '/*',
    '//',
    '${INJECTED$}',
    ';INJECTED$();',
    '\n',
    '\r',
    '\u2028',
    '\u0085',
    '\0',
    '\ud800',
  ],
  ...[
    '__proto__',
    'constructor',
    'new',
    '%',
    '#',
    '/',
    '~',
    '{',
    '}',
    '$&',
    '$api',
    'paths[',
    '1',
    'é',
    '😀',
    ' ',
    'a',
  ],
  ...['@ts-expect-error', '@internal', '@deprecated', '*/INJECTED$/*', '//# sourceMappingURL=a'],
];
const text = fc.string({ unit: fc.constantFrom(...PIECES), minLength: 1, maxLength: 4 });

function specOf([name, description, id, tag, segment, parameter, field, value, scheme]) {
  const pointer = encodeURIComponent(
    name.toWellFormed().replaceAll('~', '~0').replaceAll('/', '~1'),
  );
  const reference = { $ref: `#/components/schemas/${pointer}` };
  const tuple = { prefixItems: [{ description, enum: [value, { [field]: value }] }] };
  const schema = {
    description,
    required: [field],
    properties: { [field]: { description, default: value, properties: { [value]: tuple } } },
  };
  const operation = {
    operationId: id,
    tags: [tag],
    summary: description,
    security: [{ [scheme]: [value] }],
    parameters: ['query', 'header', 'cookie'].map(place => ({
      name: parameter,
      in: place,
      description,
      schema: { const: value },
    })),
    requestBody: {
      description,
      content: { 'multipart/form-data': { schema, encoding: { [field]: { contentType: value } } } },
    },
    responses: {
      ...answering(reference).responses,
      400: { headers: { [field]: { description } }, content: { [`text/plain; a=${value}`]: {} } },
    },
  };
  return {
    ...specWith({ [`/${segment}/{${parameter}}`]: { post: operation, put: operation } }),
    info: { title: description },
    servers: [{ url: value }],
    components: {
      schemas: { [name.toWellFormed()]: schema },
      securitySchemes: { [scheme]: { type: 'apiKey', in: 'query', name: value } },
    },
  };
}

function codeWords(name, code) {
  const words = [];
  const visit = node => {
    const isKey = node.parent?.name === node && ts.isPropertySignature(node.parent);
    if (ts.isIdentifier(node) && !isKey) words.push(node.text);
    words.push(...ts.getJSDocTags(node).map(tag => `@${tag.tagName.text}`));
    node.forEachChild(visit);
  };
  visit(ts.createSourceFile(name, code, ts.ScriptTarget.Latest, true));
  return words;
}

const expectToCompile = at =>
  expect(strictCompile(at('out'), emitDeclarations(at()), 'typescript-7').output).toBe('');

test('text from a spec stays text, and the module compiles', async () => {
  const at = folderWith();
  const samples = fc.sample(fc.array(text, { minLength: 9, maxLength: 9 }), {
    seed: 5,
    numRuns: 60,
  });
  for (const [index, texts] of [
    ...samples,
    ...PIECES.map(piece => Array(9).fill(piece)),
  ].entries()) {
    writeFileSync(at('spec.json'), JSON.stringify(specOf(texts)));
    const out = at('out', String(index));
    await generate({
      spec: at('spec.json'),
      out,
      validators: true,
      mock: true,
      clientParams: [texts[5]],
    });
    const files = Object.entries(contentsOf(out)).filter(([name]) => name.endsWith('.ts'));
    const words = files.flatMap(([name, code]) => codeWords(name, code));
    expect(
      words.filter(word => /^(INJECTED\$|@(?!default$))/.test(word)),
      JSON.stringify(texts),
    ).toEqual([]);
  }
  expectToCompile(at);
});

test('__proto__ is a name like any other at run time', async () => {
  const at = folderWith({ 'spec.json': specOf(Array(9).fill('__proto__')) });
  await generate({ spec: at('spec.json'), out: at('api') });
  const { createApi } = await import(at('api/index.ts'));
  const urls = [];
  const fetch = async request => (urls.push(request.url), Response.json({}));
  const [method] = Object.values(createApi({ baseUrl: 'http://127.0.0.1', fetch }).proto);
  await method({ ['__proto__']: 'a', 'query.__proto__': 'b' });
  expect(urls).toEqual(['http://127.0.0.1/__proto__/a?__proto__=b']);
});

test('a spec with values of the wrong kind compiles or is refused, and never crashes', async () => {
  const at = folderWith();
  const documents = ['types', 'operations', 'swagger'].map(name =>
    load(readFileSync(`${root}/schema/${name}.yaml`, 'utf8')),
  );
  const slots = value =>
    typeof value === 'object' && value
      ? Object.keys(value).flatMap(key => [[value, key], ...slots(value[key])])
      : [];
  const junk = fc.constantFrom(
    null,
    true,
    false,
    -1,
    '',
    'text',
    [],
    [null],
    [[]],
    {},
    { a: null },
    { $ref: 1 },
    { $ref: '#' },
  );
  const edits = fc.array(fc.tuple(fc.noBias(fc.nat()), junk), { minLength: 8, maxLength: 8 });
  let generated = 0;
  for (const [index, sample] of fc
    .sample(edits, { seed: 5, numRuns: Number(process.env.RUNS ?? 90) })
    .entries()) {
    const document = structuredClone(documents[index % 3]);
    const all = slots(document);
    for (const [position, value] of sample) {
      const [owner, key] = all[position % all.length];
      owner[key] = value;
    }
    writeFileSync(at('spec.json'), JSON.stringify(document));
    await generate({
      spec: at('spec.json'),
      out: at('out', String(index)),
      validators: true,
      mock: true,
    }).then(
      () => generated++,
      error => {
        if (!(error instanceof InputError)) throw error;
      },
    );
  }
  expect(generated).toBeGreaterThan(40);
  expectToCompile(at);
});

test('an intersection of more unions than a compiler can multiply out still compiles', async () => {
  const choice = group => ({
    oneOf: [1, 2, 3, 4, 5].map(index => ({ properties: { [`${group}${index}`]: {} } })),
  });
  const at = folderWith({ spec: specWith({}, { A: { allOf: [...'abcdefghij'].map(choice) } }) });
  await generate({ spec: at('spec'), out: at('out') });
  expect(readFileSync(at('out/schema.ts'), 'utf8')).toContain('e5?');
  expectToCompile(at);
});
