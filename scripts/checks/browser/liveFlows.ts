import assert from 'node:assert/strict';
import { eventually, PATIENCE, press, see, type Flows } from './Visit.js';
import { openAsStaff } from './writingFlows.js';

export const liveFlows: Flows = {
  async 'an adoption in one tab shows in another, which sends no request for it'(visit) {
    const [page, search] = [await visit.inNewTab(), await visit.inNewTab()];
    await page.open('#/pets/21');
    const name = String(await page.panel.getByRole('heading').textContent());
    await page.card(name).waitFor();
    await search.open();
    await search.list.getByRole('searchbox').fill(name);
    await see(search.list, `1 match for “${name}”`);
    await openAsStaff(visit, '#/pets/21');
    await eventually(() => visit.count('GET /adoptions'), 3);

    const requests: string[] = [];
    for (const tab of [page, search]) tab.page.on('request', sent => requests.push(sent.url()));
    await press(visit.panel, `Adopt ${name}`);
    await see(page.panel, 'At home with Sam');
    for (const tab of [page, search]) {
      await see(tab.card(name), 'Adopted');
      await see(tab.header, `${name} has just found a home`);
      await tab.checkConsole();
    }
    await page.screen('adopted-elsewhere');
    assert.deepEqual(requests, []);
    await Promise.all([page.page.close(), search.page.close()]);
  },

  async "a throttled upload's bar rises, and the photo arrives whole"(visit) {
    const { page, panel } = visit;
    await openAsStaff(visit, '#/pets/20');
    const image = await page.screenshot({ clip: { x: 0, y: 0, width: 160, height: 110 } });
    const buffer = Buffer.concat([image, Buffer.alloc(600_000, 'padding')]);
    const devTools = await page.context().newCDPSession(page);
    const conditions = { offline: false, latency: 0, downloadThroughput: -1 };
    await devTools.send('Network.enable');
    await devTools.send('Network.emulateNetworkConditions', {
      ...conditions,
      uploadThroughput: 200_000,
    });
    await page.evaluate(`window.shares = new Set();
      new MutationObserver(() => shares.add(document.querySelector('progress')?.position))
        .observe(document.body, { subtree: true, attributeFilter: ['value'] })`);

    await panel
      .getByLabel('Upload a photo')
      .setInputFiles({ name: 'a.png', mimeType: 'image/png', buffer });
    await page.waitForFunction(`[...shares].some(share => share > 0.3)`, null, {
      timeout: PATIENCE,
    });
    await visit.screen('uploading');
    const source = await panel.getByAltText(/^Photo of/).getAttribute('src');
    await devTools.detach();
    const shares = await page.evaluate<number[]>('[...shares].filter(share => share >= 0)');
    assert.deepEqual(
      shares,
      shares.toSorted((a, b) => a - b),
    );
    assert.ok(shares.filter(share => share > 0 && share < 1).length >= 3, `It showed ${shares}.`);
    assert.equal(shares.at(-1), 1);
    assert.ok(buffer.equals(Buffer.from(await (await fetch(String(source))).arrayBuffer())));
  },
};
