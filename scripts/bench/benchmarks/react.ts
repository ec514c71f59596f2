import { takingPart, type Benchmark } from '../Benchmark.js';
import { inTurn } from '../inTurn.js';
import { runProgram } from '../runProgram.js';
import { againstPeers } from '../table.js';

export const react: Benchmark = async run => {
  const { time, renders } = await inTurn(run, takingPart(run, 'gambit', 'tanstack', 'rtk'), stack =>
    runProgram<'time' | 'renders'>(run.workspace, 'react', stack, { components: 1000 }),
  );
  const work = 'most renders of any of those components';
  return [
    ...againstPeers('CPU for 1,000 components, answered one by one', 'ms', time, {
      tanstack: 0.95,
    }),
    { work, unit: '', ours: renders.gambit, atMost: 2 },
    ...againstPeers(work, '', renders, {}),
  ];
};
