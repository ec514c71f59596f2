// Builds examples/next for production on the packed package, and drives it in Chromium.
// Usage: npm run check:next [-- --serve]
import assert from 'node:assert/strict';
import { once } from 'node:events';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { chromium, type Page } from 'playwright-core';
import { startShelterServer } from '../../examples/shelter/server/startShelterServer.js';
import { root } from '../bench/builtPackage.js';
import { findChromium } from './findChromium.js';
import { App, pack } from './toolchains/App.js';
import { withServer } from './withServer.js';

const { values } = parseArgs({ options: { serve: { type: 'boolean' } } });
const shelter = await startShelterServer();
process.env.NEXT_PUBLIC_API = shelter.url;

/** Runs in the page: notes a loading text in any frame, the server's HTML included. */
const WATCH_FOR_LOADING = `new MutationObserver(() => {
  if (document.body?.innerText.includes('Loading…')) console.error('A loading state was shown.');
}).observe(document, { childList: true, characterData: true, subtree: true })`;

async function visit(page: Page, url: string, path: '/' | '/pets/2'): Promise<void> {
  const complaints: string[] = [];
  const requests: string[] = [];
  let loads = 0;
  page.on('console', message => complaints.push(message.text()));
  page.on('pageerror', error => complaints.push(error.message));
  page.on(
    'request',
    request => request.url().startsWith(shelter.url) && requests.push(request.url()),
  );
  page.on('load', () => loads++);
  await page.addInitScript(WATCH_FOR_LOADING);

  const response = await page.goto(url + path, { waitUntil: 'networkidle' });
  const html = (await response!.text()).replace(/<script.*?<\/script>/gs, '');
  assert.match(html, path === '/' ? />Comet</ : /<h1>Miso</, 'The HTML lacks the data.');
  const featured = await page.locator('header p').innerText();
  assert.match(featured, /Tofu/);

  for (const name of ['Comet', 'Acorn']) {
    await page.getByRole('link', { name: 'All pets' }).click();
    await page.getByRole('link', { name }).click();
    await page.getByRole('heading', { name }).waitFor();
    assert.equal(await page.locator('header p').innerText(), featured, 'The layout lost its data.');
  }
  await page.goBack();
  await page.getByRole('link', { name: 'Acorn' }).click();
  // One request on purpose, which shows that the store is live and that its requests are counted.
  await Promise.all([
    page.waitForResponse(`${shelter.url}/pets/29`),
    page.getByRole('button', { name: 'Refresh' }).click(),
  ]);
  assert.deepEqual(
    { requests, complaints, loads },
    { requests: [`${shelter.url}/pets/29`], complaints: [], loads: 1 },
  );
  console.log(`ok  a direct load of ${path}, and then client navigations`);
}

async function check(url: string): Promise<void> {
  const args = ['--disable-gpu', '--disable-quic'];
  const browser = await chromium.launch({ executablePath: findChromium(), args });
  try {
    for (const path of ['/', '/pets/2'] as const) await visit(await browser.newPage(), url, path);
  } finally {
    await browser.close();
  }
}

async function serve(url: string): Promise<void> {
  console.log(`The app is at ${url}. Ctrl+C ends it.`);
  await once(process, 'SIGINT');
}

try {
  const app = new App('next', join(root, 'examples/next'), pack(join(root, '.cache/tarball')));
  await app.gambit('generate', join(root, 'schema/shelter.yaml'), '--out', 'api');
  await app.run(app.bin('next'), 'build');
  await withServer(
    port => [app.bin('next'), 'start', app.folder, '--hostname', '127.0.0.1', '--port', port],
    /Ready/,
    values.serve ? serve : check,
  );
} finally {
  await shelter.close();
}
