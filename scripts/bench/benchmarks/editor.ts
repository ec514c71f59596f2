import assert from 'node:assert/strict';
import type { server } from 'typescript';
import { takingPart, type Benchmark } from '../Benchmark.js';
import { generateGithub, githubModel } from '../github.js';
import { inTurn, median } from '../inTurn.js';
import { bothWays } from '../table.js';
import { projectOf } from '../typedApp/checkTypes.js';
import { TYPED_APPS } from '../typedApp/renderApp.js';
import { TsServer } from '../typedApp/TsServer.js';
import { fewAndMany } from '../typedApp/uses.js';

const EDITS = { warmUp: 4, timed: 7 };
/** RTK Query takes seconds for each. */
const FEWER_EDITS = { warmUp: 1, timed: 1 };
/** What the user has yet to type, where completion is asked for. */
const ARGUMENT = '"owner":"text",';

export const editor: Benchmark = async run => {
  const { workspace } = run;
  generateGithub(run);
  const { few } = fewAndMany(await githubModel());
  const index = few.findIndex(
    ({ operation, parameters }) => operation.kind === 'read' && parameters[0]?.name === 'owner',
  );

  const stacks = takingPart(run, 'gambit', 'entities', 'openapiFetch', 'rtk');
  const times = await inTurn(run, stacks, stack => {
    const source = TYPED_APPS[stack](few, 'github');
    workspace.write(`editor-${stack}/tsconfig.json`, JSON.stringify(projectOf('app.ts')));
    const moved = source.replaceAll("from './", "from '../");
    return timeEdits(
      workspace.write(`editor-${stack}/app.ts`, moved),
      moved,
      index,
      stack === 'rtk' ? FEWER_EDITS : EDITS,
    );
  });
  const targets = { openapiFetch: 0.1, rtk: 0.1 };
  return [
    ...bothWays('completing arguments after an edit', 'ms', times.completion, targets),
    ...bothWays('hovering over `data` after an edit', 'ms', times.hover, targets),
  ];
};

async function timeEdits(
  file: string,
  source: string,
  index: number,
  { warmUp, timed }: typeof EDITS,
) {
  const lines = source.split('\n');
  // The line after the function's first holds the call. tsserver counts from one.
  const line = lines.findIndex(text => new RegExp(`function \\D+${index}\\(`).test(text)) + 2;
  const call = lines[line - 1]!;
  assert(call.includes(ARGUMENT), `${file} has no ${ARGUMENT} in line ${line}.`);
  const at = (text: string) => ({ file, line, offset: call.indexOf(text) + 1 });
  const tsserver = new TsServer();
  let current = call;

  /** Rewrites the call's line, a space longer each time, and times the question after each edit. */
  async function afterEdits(text: string, ask: () => Promise<void>): Promise<number> {
    const times: number[] = [];
    for (let edit = 1; edit <= warmUp + timed; edit++) {
      const span = { start: { line, offset: 1 }, end: { line, offset: current.length + 1 } };
      current = text + ' '.repeat(edit);
      const textChanges = [{ ...span, newText: current }];
      const began = performance.now();
      await tsserver.request('updateOpen', { changedFiles: [{ fileName: file, textChanges }] });
      await ask();
      times.push(performance.now() - began);
    }
    return median(times.slice(warmUp));
  }

  try {
    await tsserver.request('updateOpen', { openFiles: [{ file, fileContent: source }] });
    const completion = await afterEdits(call.replace(ARGUMENT, ' '), async () => {
      const { entries } = await tsserver.request<server.protocol.CompletionInfo>(
        'completionInfo',
        at(ARGUMENT),
      );
      const names = entries.map(({ name }) => name);
      assert(names.includes('owner') && names.length < 50, `${file} completed to [${names}].`);
    });
    const hover = await afterEdits(call, async () => {
      const { displayString } = await tsserver.request<server.protocol.QuickInfoResponseBody>(
        'quickinfo',
        at('data'),
      );
      assert.match(displayString, /^const data: (?!any|unknown|never).* \| undefined$/s);
    });
    return { completion, hover };
  } finally {
    tsserver.close();
  }
}
