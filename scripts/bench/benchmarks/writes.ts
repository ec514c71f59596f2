import { takingPart, type Benchmark, type Run } from '../Benchmark.js';
import { inTurn } from '../inTurn.js';
import { runProgram } from '../runProgram.js';
import { againstPeers, type Row } from '../table.js';

/** Ours takes part twice: as it comes, and generated with `--entities`. */
const measured = <Figure extends string>(
  run: Run,
  program: string,
  peers: ('tanstack' | 'rtk')[],
  input = {},
) =>
  inTurn(run, ['gambit', 'entities', ...takingPart(run, ...peers)], entrant =>
    entrant === 'entities'
      ? runProgram<Figure>(
          run.workspace,
          program,
          'gambit',
          { ...input, entities: true },
          'screens',
        )
      : runProgram<Figure>(run.workspace, program, entrant, input, 'screens'),
  );

function bothWays(
  work: string,
  unit: string,
  { gambit, entities, ...peers }: Record<'gambit' | 'entities' | 'tanstack' | 'rtk', number>,
  atMost?: number,
): Row[] {
  return [
    ...againstPeers(work, unit, { gambit, ...peers }, {}),
    ...againstPeers(
      `${work}, \`--entities\``,
      unit,
      { gambit: entities, ...peers },
      { tanstack: atMost, rtk: atMost },
    ),
  ];
}

export const writes: Benchmark = async run => {
  const { time, requests } = await measured<'time' | 'requests'>(run, 'writeToScreens', [
    'tanstack',
    'rtk',
  ]);
  const rows = [
    ...bothWays('from a write to every screen being right', 'ms', time, 0.5),
    ...bothWays('requests for that write', '', requests),
  ];
  const cost = async (input: object) =>
    (await measured<'time'>(run, 'writeCost', ['tanstack'], input)).time;
  const [few, many] = [await cost({ entries: 1000 }), await cost({ entries: 10_000 })];
  return [
    ...rows,
    ...bothWays('CPU for one write, 1,000 entries', 'ms', few),
    ...bothWays('CPU for one write, 10,000 entries', 'ms', many),
    {
      work: 'CPU for one write, 10,000 entries, `--entities`',
      unit: 'ms',
      ours: many.entities,
      against: { name: 'at 1,000', value: few.entities },
      atMost: 10,
    },
    ...bothWays(
      'CPU for 200 overlapping optimistic writes',
      'ms',
      await cost({ overlapping: 200 }),
    ),
  ];
};
