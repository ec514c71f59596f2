import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { main } from '../../src/codegen/cli/main.js';
import { answering, folderWith, root, serve, specWith } from '../spec/support.js';
import { json, object, text, watchLog } from './support.js';

const note = object({ id: { type: 'integer', readOnly: true }, text });
const NOTES = specWith({
  '/notes': {
    get: answering({ type: 'array', items: note }),
    post: { operationId: 'addNote', requestBody: json(note), responses: { 201: json(note) } },
  },
});

/** Runs the command until the test ends, and waits for the URLs that it prints. */
async function start(args: string[], count = 1) {
  const bin = join(root, 'src/codegen/cli/bin.ts');
  const child = spawn(process.execPath, ['--import', 'tsx', bin, 'mock', ...args, '--port', '0'], {
    cwd: root,
  });
  onTestFinished(async () => void (child.kill() && (await once(child, 'exit'))));
  let output = '';
  for (const stream of [child.stdout, child.stderr]) stream.on('data', chunk => (output += chunk));
  const urls = () => output.match(/http:\/\/127\.0\.0\.1:\d+/g) ?? [];
  await vi.waitFor(() => expect(urls(), output).toHaveLength(count), { timeout: 50_000 });
  return {
    urls: urls(),
    sees: (line: string) => vi.waitFor(() => expect(output).toContain(line), { timeout: 10_000 }),
  };
}

test('serves a spec with state, CORS, a log and a limit', async () => {
  const overlay = {
    overlay: '1.0.0',
    info: { title: 'Mend', version: '1' },
    actions: [{ target: '$.info', update: { title: 'Mended' } }],
  };
  const file = folderWith({ 'spec.json': NOTES, 'overlay.json': overlay });
  const { urls, sees } = await start([file('spec.json'), '--overlay', file('overlay.json')]);
  const url = `${urls[0]}/notes`;
  const origin = 'http://localhost:5173';
  const post = (body: string) =>
    fetch(url, { method: 'POST', body, headers: { origin, 'content-type': 'application/json' } });
  await sees('2 operations of "Mended"');

  const asking = {
    origin,
    'access-control-request-method': 'POST',
    'access-control-request-headers': 'content-type',
  };
  const preflight = await fetch(url, { method: 'OPTIONS', headers: asking });
  expect(Object.fromEntries(preflight.headers)).toMatchObject({
    'access-control-allow-origin': origin,
    'access-control-allow-methods': 'POST',
    'access-control-allow-headers': 'content-type',
  });

  const created = await post('{"text":"Hello"}');
  expect(created.headers.get('access-control-expose-headers')).toContain('location');
  expect((await post('{}')).status).toBe(400);
  expect((await post(JSON.stringify({ text: 'x'.repeat(11 * 2 ** 20) }))).status).toBe(413);
  expect((await (await fetch(`${url}?key=secret`)).json())[0]).toEqual(await created.json());
  await sees('POST /notes 201 addNote\nPOST /notes 400 addNote - requestBody.text: Is required');
  await sees('POST /notes 413');
  await sees('GET /notes 200');
});

test("serves each of the config's APIs on a port of its own", async () => {
  const apis = [
    { spec: 'notes.json', out: 'a' },
    { spec: 'me.json', out: 'b' },
  ];
  const file = folderWith({
    'notes.json': NOTES,
    'me.json': specWith({ '/me': { get: answering(text) } }),
    'config.json': { apis },
  });
  const { urls } = await start(['--config', file('config.json')], 2);
  expect(await Promise.all(urls.map(async url => (await fetch(`${url}/me`)).status))).toEqual([
    404, 200,
  ]);
});

test('bad input is exit 2', async () => {
  const errors = watchLog('error');
  const spec = folderWith({ 'spec.json': NOTES })('spec.json');
  const { port } = new URL((await serve(() => {})).origin);
  for (const [args, message] of [
    [[spec, '--port', port], `Port ${port} is in use`],
    [[spec, '--port', '70000'], '--port takes a whole number'],
    [[spec, '--delay', 'long'], '--delay takes a whole number'],
    [[spec, spec], 'It takes one spec'],
    [['--overlay', spec], '--overlay needs a spec'],
  ]) {
    expect(await main(['mock', ...args])).toBe(2);
    expect(errors.at(-1)).toContain(message);
  }
});
