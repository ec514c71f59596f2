import { join } from 'node:path';
import type { AcceptEntry } from '../lock/accept.js';
import { TEST_FILE } from '../lock/lockFormat.js';
import { refreshTest } from '../lock/refreshTest.js';
import type { ApiConfig } from './readConfig.js';

/**
 * Writes each API's `accept` into its type test, and returns an exit code. `generate` does this,
 * since it is what makes that test fail, and `lock` would take on every other change too.
 */
export async function lockAccepted(apis: ApiConfig[], check?: boolean): Promise<number> {
  let code = 0;
  for (const { lock, accept } of apis) {
    if (!lock || !(await refreshTest(lock, { accept: accept as AcceptEntry[], check }))) continue;
    const file = join(lock, TEST_FILE);
    console.log(
      check ? `${file} does not have the config's "accept".` : `Updated "accept" in ${file}.`,
    );
    if (check) code = 1;
  }
  return code;
}
