import { cpSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { drift } from 'openapi-gambit/codegen';
import { expect, test } from 'vitest';
import { root, scratchFolders, write } from './scratch.js';

const folder = scratchFolders();
const sample = join(root, 'test/contract/version1');

test('a lock of version 1 is no drift against its spec, where that is now read more closely', async () => {
  expect(JSON.parse(readFileSync(join(sample, 'contract.json'), 'utf8')).formatVersion).toBe(1);
  expect((await drift({ before: sample, after: join(sample, 'spec.yaml') })).changes).toEqual([]);
});

test('it still finds a change in what it recorded', async () => {
  const dir = folder();
  cpSync(sample, dir, { recursive: true });
  const spec = readFileSync(join(sample, 'spec.yaml'), 'utf8');
  write(dir, { 'spec.yaml': spec.replace('[01, 02]', '[01, 02, 03]').replace('/v1', '/v2') });
  const { changes } = await drift({ before: dir, after: join(dir, 'spec.yaml') });
  expect(changes.map(({ message }) => message)).toEqual([
    'failure(400).body.month may now be "3"',
    'args.requestBody.month now accepts "3"',
  ]);
});
