import type { Benchmark } from '../Benchmark.js';
import { inTurn } from '../inTurn.js';
import { runProgram } from '../runProgram.js';
import { againstPeers } from '../table.js';

export const cache: Benchmark = async run => {
  const { perHit, perEntry } = await inTurn(run, ['gambit', 'tanstack'], stack =>
    runProgram<'perHit' | 'perEntry'>(run.workspace, 'cache', stack, { keys: 5000 }),
  );
  return [
    ...againstPeers('CPU per cache hit', 'µs', perHit, { tanstack: 0.5 }),
    ...againstPeers('heap per entry', 'B', perEntry, { tanstack: 1 }),
  ];
};
