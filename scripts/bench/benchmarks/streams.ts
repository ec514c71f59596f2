import { buildSync } from 'esbuild';
import { join } from 'node:path';
import type { Benchmark } from '../Benchmark.js';
import { root } from '../builtPackage.js';
import { inTurn } from '../inTurn.js';
import { runNode } from '../runNode.js';
import { formatNumber, type Row } from '../table.js';

const ITEMS = 1_000_000;
const WAYS = { reducer: 'into a reducer', loop: 'into a loop' };

export const streams: Benchmark = async run => {
  const { workspace } = run;
  const generate = workspace.generateCommand(join(root, 'schema/streams.yaml'), 'streams');
  runNode([...generate, '--streams'], workspace.folder);
  const outfile = workspace.path('bundles/streams.mjs');
  const contents = `import { measure } from './programs/streams.js';
    process.stdout.write(JSON.stringify(await measure(JSON.parse(process.argv[2]))));`;
  buildSync({
    stdin: { contents, resolveDir: workspace.folder },
    // The bare parser is the one that the package inlines.
    nodePaths: [join(root, 'node_modules')],
    outfile,
    bundle: true,
    format: 'esm',
    target: 'es2022',
    external: ['node:*'],
    define: { 'process.env.NODE_ENV': '"production"' },
  });
  const measure = (input: object): { cpu: number; heaps: number[] } =>
    JSON.parse(
      runNode(
        ['--expose-gc', outfile, JSON.stringify({ items: ITEMS, ...input })],
        workspace.folder,
      ),
    );

  const rows: Row[] = [];
  // A chunk of 200 is a network read of 18 kB. A chunk of one is the worst case, with an action each.
  for (const [items, perChunk] of [
    [ITEMS, 200],
    [ITEMS / 10, 1],
  ] as const) {
    const { cpu } = await inTurn(run, ['bare', 'reducer', 'loop'], reader => ({
      cpu: measure({ reader, items, perChunk }).cpu / 1000,
    }));
    for (const way of ['reducer', 'loop'] as const) {
      rows.push({
        work: `CPU for ${formatNumber(items)} events, ${perChunk} to a chunk, ${WAYS[way]}`,
        unit: 'ms',
        ours: cpu[way],
        against: { name: 'eventsource-parser and JSON.parse', value: cpu.bare },
        atMost: perChunk > 1 ? 2 : undefined,
      });
    }
  }
  for (const way of ['reducer', 'loop'] as const) {
    const { heaps } = measure({ reader: way, perChunk: 200, heapEvery: ITEMS / 10 });
    rows.push({
      work: `heap after a million events ${WAYS[way]}`,
      unit: 'MB',
      ours: heaps.at(-1)! / 1e6,
      against: { name: 'after 100,000', value: heaps[0]! / 1e6 },
      atMost: 1.1,
    });
  }
  return rows;
};
