import assert from 'node:assert/strict';
import { mkdirSync, readFileSync, rmSync } from 'node:fs';
import { githubSpec } from '../../onDemand.js';
import type { Benchmark } from '../Benchmark.js';
import { githubModel } from '../github.js';
import { inTurn } from '../inTurn.js';
import { multiplySpec } from '../multiplySpec.js';
import { openapiTypescriptCommand, rtkCodegenCommand } from '../peers.js';
import { runNode } from '../runNode.js';
import type { Row } from '../table.js';
import { fewAndMany } from '../typedApp/uses.js';

interface Job {
  args: () => string[];
  /** In this file, the pattern matches once for each operation. */
  proof: [file: string, pattern: RegExp, operations: number];
}

export const generator: Benchmark = async run => {
  const { workspace } = run;
  const spec = githubSpec();
  const model = await githubModel();
  const all = model.operations.length;
  const include = fewAndMany(model).few.flatMap(use => ['--include', use.operation.names.action]);
  const tenfold = workspace.write('tenfold.json', multiplySpec(readFileSync(spec, 'utf8'), 10));
  const out = workspace.path('timed');

  const ours = (source: string, operations: number, flags: string[] = []): Job => ({
    args: () => [...workspace.generateCommand(source, `${out}/api`), ...flags],
    proof: ['api/actions.ts', /\.defineAction\(/g, operations],
  });
  const jobs = {
    whole: ours(spec, all),
    openapiTypescript: {
      args: () => openapiTypescriptCommand(spec, `${out}/paths.d.ts`),
      proof: ['paths.d.ts', /^ {8}(get|put|post|patch|delete): operations\[/gm, all],
    },
    included: ours(spec, 20, include),
    tenfold: ours(tenfold, all * 10),
    rtk: {
      args: () => rtkCodegenCommand(spec, `${out}/rtkApi.ts`),
      proof: ['rtkApi.ts', /\bbuild\.(query|mutation)</g, all],
    },
  } satisfies Record<string, Job>;

  const names = Object.keys(jobs) as (keyof typeof jobs)[];
  const { time, memory } = await inTurn(
    run,
    names.filter(name => name !== 'rtk' || !run.withoutRtk),
    name => {
      const { args, proof } = jobs[name];
      rmSync(out, { recursive: true, force: true });
      mkdirSync(out);
      const command = ['--require', workspace.path('reportPeakMemory.cjs'), ...args()];
      const start = performance.now();
      const output = runNode(command, workspace.folder);
      const time = (performance.now() - start) / 1000;
      const [file, pattern, operations] = proof;
      const written = readFileSync(`${out}/${file}`, 'utf8').match(pattern)?.length;
      assert.equal(written, operations, `${name} wrote ${written} of ${operations} operations.`);
      return { time, memory: Number(output.trimEnd().split('\n').at(-1)) / 1024 };
    },
    name => name === 'rtk' || name === 'tenfold',
  );

  const rowsFor = (what: string, unit: string, figures: typeof time): Row[] => {
    const work = `generating from GitHub's spec, ${what}`;
    const { whole, openapiTypescript, included, tenfold, rtk } = figures;
    const against = { name: 'openapi-typescript', value: openapiTypescript };
    return [
      { work, unit, ours: whole, against, atMost: figures === time ? 0.4 : 1 },
      ...(rtk
        ? [{ work, unit, ours: whole, against: { name: "RTK's generator", value: rtk } }]
        : []),
      {
        work: `${work}, \`--include\` of 20`,
        unit,
        ours: included,
        against,
        atMost: figures === time ? 0.4 : undefined,
      },
      {
        work: `${work}, at ten times the size`,
        unit,
        ours: tenfold,
        against: { name: 'at its own size', value: whole },
        atMost: 10,
      },
    ];
  };
  return [...rowsFor('time', 's', time), ...rowsFor('peak memory', 'MB', memory)];
};
