import assert from 'node:assert/strict';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { liveHeap } from '../meters.js';
import { ORDERS, range } from '../requestPets.js';
import type { CreateStack } from '../Stack.js';
import { StubServer } from '../StubServer.js';

const BATCH = 100;

/** The live heap after each so many requests, all for distinct keys, on one store. */
export async function measure(
  createStack: CreateStack,
  { requests, every, gcTime }: { requests: number; every: number; gcTime: number },
) {
  const server = new StubServer();
  const stack = createStack(server, { gcTime });
  const heaps: Record<number, number> = {};
  for (let done = BATCH; done <= requests; done += BATCH) {
    await ORDERS.allAtOnce(stack.request, range(BATCH, done - BATCH));
    // The stub answers in microtasks, which alone would never let a timer run.
    await nextTurn();
    if (done % every === 0) heaps[done] = await liveHeap();
  }
  assert.equal(server.requests, requests);

  await stack.request(requests);
  await stack.ensure!(requests);
  assert.equal(server.requests, requests + 1, 'The newest answer was not cached.');
  await stack.ensure!(0);
  assert.equal(server.requests, requests + 2, 'The oldest answer was not evicted.');
  return heaps;
}
