import assert from 'node:assert/strict';
import { setTimeout as sleep } from 'node:timers/promises';
import { cpuTime } from '../meters.js';
import { ORDERS, range, warmUp } from '../requestPets.js';
import type { CreateStack } from '../Stack.js';
import { StubServer } from '../StubServer.js';

export async function measure(
  createStack: CreateStack,
  { keys, order }: { keys: number; order: keyof typeof ORDERS },
) {
  await warmUp(createStack, order);
  const server = new StubServer();
  const { request } = createStack(server);
  const ids = range(keys);
  const time = await cpuTime(() => ORDERS[order](request, ids));
  assert.equal(server.requests, keys);
  await assertAbortable(createStack);
  return { perRequest: time / keys };
}

/** A signal is a large part of a request's cost in Node, so no stack may go without. */
async function assertAbortable(createStack: CreateStack): Promise<void> {
  const server = new StubServer(true);
  const abort = createStack(server).start(1);
  await sleep(10);
  abort();
  await sleep(10);
  assert(server.held[0]?.signal?.aborted, 'An abort did not reach fetch.');
}
