import { existsSync } from 'node:fs';
import { readFile, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { checkAccept, type AcceptEntry } from './accept.js';
import { LOCK_FILE, TEST_FILE } from './lockFormat.js';
import { readLock } from './readLock.js';
import { renderTests } from './renderContractTest.js';

/**
 * Brings the config's `accept` into a lock's type test, and changes nothing that is locked. It
 * returns whether the test differed. With `check` it only compares.
 */
export async function refreshTest(
  folder: string,
  { accept = [], check }: { accept?: readonly AcceptEntry[]; check?: boolean },
): Promise<boolean> {
  checkAccept(accept);
  const file = join(folder, TEST_FILE);
  if (!existsSync(file)) return false;
  const text = (await readFile(file, 'utf8')).replaceAll('\r\n', '\n');
  // Without entries, then or now, even a damaged lock is no concern of `generate`.
  if (accept.length === 0 && !/^test\(.*\], \[/m.test(text)) return false;

  const { model, options } = await readLock(join(folder, LOCK_FILE));
  const fresh = text.replace(/^test\([^]*/m, () => renderTests(model, options, accept));
  if (fresh !== text && !check) await writeFile(file, fresh);
  return fresh !== text;
}
