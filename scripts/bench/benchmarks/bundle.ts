import assert from 'node:assert/strict';
import { githubSpec } from '../../onDemand.js';
import { takingPart, type Benchmark, type Stack } from '../Benchmark.js';
import { assertOnlyOperations, BUNDLERS, printModules } from '../bundleApp.js';
import { BUNDLED_APPS, threeOperations } from '../bundledApps.js';
import { generateGithub, githubModel } from '../github.js';
import { heyApiCommand } from '../peers.js';
import { runNode } from '../runNode.js';
import { againstPeers, type Row } from '../table.js';

export const bundle: Benchmark = async run => {
  const { workspace } = run;
  generateGithub(run);
  runNode(heyApiCommand(githubSpec(), workspace.path('heyApi')), workspace.folder);
  const { operations } = await githubModel();
  const used = threeOperations(operations, ['reposGet', 'issuesListForRepo', 'issuesCreate']);
  const rows: Row[] = [];
  for (const [bundler, build] of Object.entries(BUNDLERS)) {
    const sizes: Partial<Record<Stack, number>> = {};
    for (const stack of takingPart(run, 'gambit', 'tanstack', 'heyApi', 'rtk')) {
      const entry = `bundle-${stack}.jsx`;
      workspace.write(entry, BUNDLED_APPS[stack](used, 'github'));
      const built = await build(workspace, entry);
      workspace.write(`bundles/${stack}-${bundler}.js`, built.code);
      assert(built.code.includes('/issues'), `The bundle of ${stack} lacks its operations.`);
      if (stack === 'gambit') {
        if (run.modules) printModules(`Bytes by module, ${bundler}`, built);
        assertOnlyOperations(built, operations, used);
      }
      sizes[stack] = built.gzipped;
    }
    rows.push(...againstPeers(`bundle, gzipped, ${bundler}`, 'B', sizes, { tanstack: 1 }));
  }
  return rows;
};
