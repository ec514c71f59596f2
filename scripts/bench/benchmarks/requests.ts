import { takingPart, type Benchmark } from '../Benchmark.js';
import { inTurn } from '../inTurn.js';
import { runProgram } from '../runProgram.js';
import { againstPeers, type Row } from '../table.js';

const ORDERS = Object.entries({ oneByOne: 'one by one', allAtOnce: 'all at once' });

export const requests: Benchmark = async run => {
  const rows: Row[] = [];
  const stacks = takingPart(run, 'gambit', 'openapiFetch', 'tanstack', 'rtk');
  for (const [order, label] of ORDERS) {
    const { perRequest } = await inTurn(run, stacks, stack =>
      runProgram<'perRequest'>(run.workspace, 'requests', stack, { keys: 5000, order }),
    );
    const work = `CPU per request, 5,000 keys, ${label}`;
    rows.push(...againstPeers(work, 'µs', perRequest, { tanstack: 0.9, rtk: 0.1 }));
  }
  return rows;
};

const SCALES = {
  few: ['gambit', 5000],
  many: ['gambit', 50_000],
  tanstack: ['tanstack', 50_000],
} as const;

export const scale: Benchmark = async run => {
  const rows: Row[] = [];
  for (const [order, label] of ORDERS) {
    const { perRequest } = await inTurn(
      run,
      ['few', 'many', 'tanstack'],
      entrant => {
        const [stack, keys] = SCALES[entrant];
        return runProgram<'perRequest'>(run.workspace, 'requests', stack, { keys, order });
      },
      entrant => entrant === 'tanstack',
    );
    const { few, many, tanstack } = perRequest;
    const work = `CPU per request, 50,000 keys, ${label}`;
    rows.push(
      { work, unit: 'µs', ours: many, against: { name: 'at 5,000', value: few }, atMost: 1.3 },
      ...againstPeers(work, 'µs', { gambit: many, tanstack }, {}),
    );
  }
  return rows;
};
