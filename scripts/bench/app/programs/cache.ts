import assert from 'node:assert/strict';
import { cpuTime, liveHeap } from '../meters.js';
import { ORDERS, range, warmUp } from '../requestPets.js';
import type { CreateStack } from '../Stack.js';
import { StubServer } from '../StubServer.js';

const PASSES = 20;

export async function measure(createStack: CreateStack, { keys }: { keys: number }) {
  await warmUp(createStack, 'oneByOne');
  const server = new StubServer();
  const stack = createStack(server);
  const ids = range(keys);
  const ensureAll = () => ORDERS.oneByOne(stack.ensure!, ids);

  const empty = await liveHeap();
  await ensureAll();
  const full = await liveHeap();
  assert.equal(server.requests, keys);

  await ensureAll();
  const time = await cpuTime(async () => {
    for (let pass = 0; pass < PASSES; pass++) await ensureAll();
  });
  assert.equal(server.requests, keys, 'A hit made a request.');
  return { perHit: time / (keys * PASSES), perEntry: (full - empty) / keys };
}
