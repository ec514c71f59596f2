import { setTimeout as sleep } from 'node:timers/promises';

/** The process's CPU time for some work, in microseconds, with that of the collector's threads. */
export async function cpuTime(work: () => Promise<unknown>): Promise<number> {
  gc!();
  const start = process.cpuUsage();
  await work();
  // So that work put off to a timer counts too.
  await sleep(20);
  const { user, system } = process.cpuUsage(start);
  return user + system;
}

/** The bytes in use, once finalizers have run and let go of what they held. */
export async function liveHeap(): Promise<number> {
  for (let pass = 0; pass < 4; pass++) {
    await sleep(10);
    gc!();
  }
  return process.memoryUsage().heapUsed;
}
