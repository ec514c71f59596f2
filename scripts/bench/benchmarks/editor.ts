import assert from 'node:assert/strict';
import type { server } from 'typescript';
import { takingPart, type Benchmark } from '../Benchmark.js';
import { generateGithub, githubModel } from '../github.js';
import { inTurn, median } from '../inTurn.js';
import { againstPeers } from '../table.js';
import { projectOf } from '../typedApp/checkTypes.js';
import { TYPED_APPS } from '../typedApp/renderApp.js';
import { TsServer } from '../typedApp/TsServer.js';
import { fewAndMany } from '../typedApp/uses.js';

const WARM_UP_EDITS = 4;
const EDITS = 7;

export const editor: Benchmark = async run => {
  const { workspace } = run;
  generateGithub(run);
  const { few } = fewAndMany(await githubModel());
  const index = few.findIndex(
    ({ operation, parameters }) => operation.kind === 'read' && parameters[0]?.name === 'owner',
  );

  const stacks = takingPart(run, 'gambit', 'openapiFetch', 'rtk');
  const times = await inTurn(run, stacks, stack => {
    const source = TYPED_APPS[stack](few, 'github');
    workspace.write(`editor-${stack}/tsconfig.json`, JSON.stringify(projectOf('app.ts')));
    const moved = source.replaceAll("from './", "from '../");
    return timeEdits(workspace.write(`editor-${stack}/app.ts`, moved), moved, index);
  });
  // To be no slower than the faster peer is to be no slower than either.
  const targets = { openapiFetch: 1, rtk: 1 };
  return [
    ...againstPeers('completing arguments after an edit', 'ms', times.completion, targets),
    ...againstPeers('hovering over `data` after an edit', 'ms', times.hover, targets),
  ];
};

async function timeEdits(file: string, source: string, index: number) {
  const lines = source.split('\n');
  const start = lines.findIndex(text => new RegExp(`function \\D+${index}\\(`).test(text));
  // The line after the function's first holds the call.
  const at = (text: string) => {
    const column = lines[start + 1]!.indexOf(text);
    assert(column >= 0, `${file} has no ${text} in line ${start + 2}.`);
    return { file, line: start + 2, offset: column + 1 };
  };
  const tsserver = new TsServer();

  async function afterEdits(ask: () => Promise<void>): Promise<number> {
    const times: number[] = [];
    const end = { line: start + 2, offset: lines[start + 1]!.length + 1 };
    for (let edit = 0; edit < WARM_UP_EDITS + EDITS; edit++) {
      const began = performance.now();
      const textChanges = [{ start: end, end, newText: ' ' }];
      await tsserver.request('updateOpen', { changedFiles: [{ fileName: file, textChanges }] });
      await ask();
      times.push(performance.now() - began);
    }
    return median(times.slice(WARM_UP_EDITS));
  }

  try {
    await tsserver.request('updateOpen', { openFiles: [{ file, fileContent: source }] });
    const completion = await afterEdits(async () => {
      const { entries } = await tsserver.request<server.protocol.CompletionInfo>(
        'completionInfo',
        at('owner'),
      );
      const names = entries.map(({ name }) => name);
      assert(names.includes('owner') && names.length < 50, `${file} completed to ${names}.`);
    });
    const hover = await afterEdits(async () => {
      const { displayString } = await tsserver.request<server.protocol.QuickInfoResponseBody>(
        'quickinfo',
        at('data'),
      );
      assert.match(displayString, /^const data: (?!any|unknown|never).* \| undefined$/s);
    });
    assert.deepEqual(await tsserver.request('semanticDiagnosticsSync', { file }), []);
    return { completion, hover };
  } finally {
    tsserver.close();
  }
}
