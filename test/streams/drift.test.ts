import { spawnSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { drift, generate, lock } from 'openapi-gambit/codegen';
import { expect, it } from 'vitest';
import { folderWith, root } from '../spec/support.js';

const old = readFileSync(join(root, 'schema/streams.yaml'), 'utf8');
const changed = old.replace('tokens: { type: integer }', 'tokens: { type: string }');
const BREAK = { action: 'chatStream', level: 'breaking', location: 'body[].data.tokens' };

async function locked(streams, files = {}) {
  const path = folderWith({ 'old.yaml': old, 'new.yaml': changed, ...files });
  await generate({ spec: path('old.yaml'), out: path('api'), streams });
  await lock({ spec: path('old.yaml'), api: path('api'), out: path('lock') });
  const changes = async (after, more = {}) =>
    (await drift({ before: path('lock'), after: path(after), ...more })).changes;
  return { path, changes };
}

it('a lock has the items of the streams that were generated, and no others', async () => {
  const { changes } = await locked(true);
  expect(await changes('old.yaml')).toEqual([]);
  expect(await changes('new.yaml')).toMatchObject([BREAK]);
  expect(await (await locked(false)).changes('new.yaml')).toEqual([]);
});

it("two specs are compared by their items, and the rest of an operation's changes told once", async () => {
  const both = changed.replace('required: [prompt]', 'required: [prompt, stream]');
  const path = folderWith({ 'old.yaml': old, 'new.yaml': both });
  const { changes } = await drift({ before: path('old.yaml'), after: path('new.yaml') });
  expect(changes).toMatchObject([{ action: 'chat', location: 'args.requestBody.stream' }, BREAK]);
});

it("the lock's type test fails for a changed item", async () => {
  const config = { extends: join(root, 'tsconfig.json'), include: ['lock'], exclude: [] };
  const { path } = await locked(true, { 'tsconfig.json': config });
  const tsc = join(root, 'node_modules/typescript-7/bin/tsc');
  const errors = () => spawnSync(process.execPath, [tsc], { cwd: path(), encoding: 'utf8' }).stdout;
  expect(errors()).toBe('');
  await generate({ spec: path('new.yaml'), out: path('api'), streams: true });
  expect(errors()).toContain('chatStream: body[].data.tokens may now be a string');
});

it(
  'by field, a changed item fails only where the app reads that field',
  { timeout: 180_000 },
  async () => {
    const app = field => `import type { GambitDispatch } from 'openapi-gambit';
    import { chatStream } from '../api/streams.js';
    export async function ask(dispatch: GambitDispatch) {
      for await (const { data } of dispatch(chatStream({ requestBody: { prompt: '' } })))
        if (data.type === '${field === 'text' ? 'delta' : 'usage'}') console.log(data.${field});
    }`;
    const config = { extends: join(root, 'tsconfig.json'), include: ['src'], exclude: [] };
    const { path } = await locked(true, { 'src/app.ts': app('text'), 'tsconfig.json': config });
    const options = {
      before: path('lock'),
      after: path('new.yaml'),
      usedIn: [path('src')],
      byField: true,
    };
    expect((await drift(options)).breaking).toBe(0);
    writeFileSync(path('src/app.ts'), app('tokens'));
    expect((await drift(options)).breaking).toBe(1);
  },
);
