// Drives examples/shelter in headless Chromium, with the mock in the page as its only backend.
// Usage: npm run check:mock-browser
import assert from 'node:assert/strict';
import { join, resolve } from 'node:path';
import { build } from 'esbuild';
import { chromium } from 'playwright-core';
import { startExample } from '../../../examples/shelter/startExample.js';
import { generate } from '../../../src/codegen/index.js';
import { eventually, PATIENCE, press, see, Visit } from '../browser/Visit.js';
import { findChromium } from '../findChromium.js';

const root = resolve(import.meta.dirname, '../../..');
const api = join(root, '.cache/mock-browser');

const IN_PAGE = `
  import { login } from './index.js';
  import { createMock } from './mock.js';
  const mock = createMock();
  mock.on(login, ({ requestBody: { email } }) => ({
    status: 201,
    body: { token: 'secret', user: mock.sample('User', { name: 'Sam', email }) },
  }));
  globalThis.fetch = mock.fetch;
`;

async function flow(visit: Visit): Promise<void> {
  const { header, list, panel } = visit;
  await visit.open();
  // The second page is fetched once the end of the first is in view.
  await eventually(async () => {
    await list.getByRole('listitem').last().scrollIntoViewIfNeeded();
    return (await visit.names()).length;
  }, 15);
  await see(list, 'That’s everyone.');
  const first = await visit.names();
  assert.equal(new Set(first).size, 15);
  console.log('ok      list');

  await visit.logIn();
  await see(header, 'Hello, Sam');
  await header.getByRole('link', { name: 'Take in a pet' }).click();
  await panel.getByLabel('Name').fill('Radish');
  await panel.getByLabel('Species').selectOption('rabbit');
  await panel.getByLabel('Age').fill('2');
  await press(panel, 'Take in');
  await see(panel, 'rabbit · 2 years');
  await eventually(visit.names, ['Radish', ...first]);
  console.log('ok      add');

  await press(panel, 'Edit details');
  await panel.getByLabel('Name').fill('Turnip');
  await press(panel, 'Save');
  await eventually(visit.names, ['Turnip', ...first]);
  await see(panel, 'Adopt Turnip');
  console.log('ok      edit');

  await press(panel, 'Remove from the shelter');
  await eventually(visit.names, first);
  await visit.open('#/pets/16');
  await see(panel, 'No such pet');
  console.log('ok      delete');
  await visit.checkConsole();
}

await generate({ spec: join(root, 'schema/shelter.yaml'), out: api, mock: true, streams: true });
const { outputFiles } = await build({
  stdin: { contents: IN_PAGE, resolveDir: api },
  tsconfig: join(root, 'tsconfig.json'),
  bundle: true,
  write: false,
});

process.env.NODE_ENV = 'development';
const example = await startExample({ port: 0, watch: null });
try {
  const browser = await chromium.launch({
    executablePath: findChromium(),
    args: ['--disable-gpu', '--disable-quic'],
  });
  try {
    const page = await browser.newPage();
    page.setDefaultTimeout(PATIENCE);
    // Made-up photos are at example.com, and no request may leave this machine.
    await page.route(
      url => url.hostname !== '127.0.0.1',
      route => route.fulfill({ status: 204 }),
    );
    await page.addInitScript(outputFiles[0]!.text);
    const visit = new Visit(page, example, false);
    await flow(visit).catch(async (error: unknown) => {
      console.error(
        'The console had:',
        visit.complaints,
        `\nThe page is in ${await visit.saveScreenshot('failure')}`,
      );
      throw error;
    });
    assert.deepEqual(example.shelter.requests, [], "the example's own server is never asked");
  } finally {
    await browser.close();
  }
} finally {
  await example.close();
}
