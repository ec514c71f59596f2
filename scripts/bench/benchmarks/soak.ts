import type { Benchmark } from '../Benchmark.js';
import { median } from '../inTurn.js';
import { runProgram } from '../runProgram.js';
import { formatNumber } from '../table.js';

export const soak: Benchmark = ({ workspace }) => {
  const input = { requests: 200_000, every: 10_000, gcTime: 250 };
  const heaps = Object.values(runProgram(workspace, 'soak', 'gambit', input)).map(b => b / 1e6);
  console.error(`MB of heap after each 10,000 requests: ${heaps.map(formatNumber).join(' ')}`);
  // Medians, since the entries alive at one moment vary with the machine's speed.
  return [
    {
      work: 'heap in the last quarter of 200,000 requests, with eviction',
      unit: 'MB',
      ours: median(heaps.slice(15)),
      against: { name: 'the second quarter', value: median(heaps.slice(5, 10)) },
      atMost: 1.1,
    },
  ];
};
