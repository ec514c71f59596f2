import { beforeAll, expect, it } from 'vitest';
import { generateFrom } from './generateFrom.js';
import { loopback, methodsOf } from './loopback.js';

const VALUES = ['blue', ['blue', 'black', 'brown'], { R: 100, G: 200, B: 150 }];

// "Style Examples" in the OpenAPI specification: a string, an array and an object. Null is its n/a.
// prettier-ignore
const TABLE = [
  ['path', 'matrix', false, ';color=blue', ';color=blue,black,brown', ';color=R,100,G,200,B,150'],
  ['path', 'matrix', true, ';color=blue', ';color=blue;color=black;color=brown', ';R=100;G=200;B=150'],
  ['path', 'label', false, '.blue', '.blue,black,brown', '.R,100,G,200,B,150'],
  ['path', 'label', true, '.blue', '.blue.black.brown', '.R=100.G=200.B=150'],
  ['path', 'simple', false, 'blue', 'blue,black,brown', 'R,100,G,200,B,150'],
  ['path', 'simple', true, 'blue', 'blue,black,brown', 'R=100,G=200,B=150'],
  ['header', 'simple', false, 'blue', 'blue,black,brown', 'R,100,G,200,B,150'],
  ['header', 'simple', true, 'blue', 'blue,black,brown', 'R=100,G=200,B=150'],
  ['query', 'form', false, 'color=blue', 'color=blue,black,brown', 'color=R,100,G,200,B,150'],
  ['query', 'form', true, 'color=blue', 'color=blue&color=black&color=brown', 'R=100&G=200&B=150'],
  ['query', 'spaceDelimited', false, null, 'color=blue%20black%20brown', 'color=R%20100%20G%20200%20B%20150'],
  ['query', 'pipeDelimited', false, null, 'color=blue%7Cblack%7Cbrown', 'color=R%7C100%7CG%7C200%7CB%7C150'],
  ['query', 'deepObject', true, null, null, 'color%5BR%5D=100&color%5BG%5D=200&color%5BB%5D=150'],
  ['cookie', 'form', false, 'color=blue', 'color=blue,black,brown', 'color=R,100,G,200,B,150'],
  ['cookie', 'cookie', false, 'color=blue', 'color=blue,black,brown', 'color=R,100,G,200,B,150'],
  ['cookie', 'cookie', true, 'color=blue', 'color=blue; color=black; color=brown', 'R=100; G=200; B=150'],
];
const rows = TABLE.map(([place, style, explode, ...texts], index) => ({
  place,
  style,
  explode,
  texts,
  name: `row${index}`,
}));

const READ = {
  path: ({ url }) => url.split('/')[2],
  query: ({ url }) => url.split('?')[1],
  header: ({ headers }) => headers.color,
  cookie: ({ headers }) => headers.cookie,
};

let createApi;
beforeAll(async () => {
  const paths = rows.map(({ place, style, explode, name }) => [
    place === 'path' ? `/${name}/{color}` : `/${name}`,
    {
      get: {
        operationId: name,
        tags: ['styles'],
        parameters: [{ name: 'color', in: place, required: true, style, explode, schema: {} }],
        responses: { 204: { description: '' } },
      },
    },
  ]);
  ({ createApi } = await generateFrom({ paths: Object.fromEntries(paths) }));
});

async function sent({ place, name }, color) {
  const { baseUrl, seen } = await loopback();
  await methodsOf(createApi({ baseUrl }))[name]({ color });
  return READ[place](seen[0]);
}

it.each(rows)('writes $style in a $place, with explode $explode', async row => {
  for (const [index, text] of row.texts.entries()) {
    if (text) expect(await sent(row, VALUES[index])).toBe(text);
  }
});

it.each(rows.filter(row => row.place !== 'path' && row.style === 'form'))(
  'writes an empty string and leaves out an empty array in a $place, with explode $explode',
  async row => {
    expect(await sent(row, '')).toBe('color=');
    expect(await sent(row, [])).toBeUndefined();
  },
);

it.each(rows.filter(row => row.place === 'path' || row.place === 'query'))(
  'escapes the delimiters inside the values of $style in a $place, with explode $explode',
  async row => {
    expect(await sent(row, { 'k,;=': 'a,;=&/?#%é' })).toMatch(
      /k%2C%3B%3D.*a%2C%3B%3D%26%2F%3F%23%25%C3%A9$/,
    );
  },
);
