import assert from 'node:assert/strict';
import { setTimeout as sleep } from 'node:timers/promises';

export async function until(isDone: () => boolean, what: string): Promise<void> {
  const deadline = Date.now() + 120_000;
  while (!isDone()) {
    assert(Date.now() < deadline, `${what}: that did not happen in two minutes.`);
    await sleep(1);
  }
}
