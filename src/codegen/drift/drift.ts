import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Change } from '../compare/Change.js';
import { compareModels } from '../compare/compareModels.js';
import { API_RULES, checkOptions, PATH, type Rule } from '../generate/checkOptions.js';
import { GENERATOR, MANIFEST } from '../generate/manifest.js';
import type { Warning } from '../spec/Warning.js';
import type { DriftOptions, DriftResult } from './DriftOptions.js';
import { formatReport, FORMATS } from './formatReport.js';
import { loadVersions } from './loadVersions.js';
import { failsRun, type LocatedChange } from './outline.js';

const RULES: Record<keyof DriftOptions, Rule> = {
  before: ['a spec, or the folder of a lock', PATH[1]],
  after: API_RULES.spec!,
  usedIn: PATH,
  format: ['text, json or markdown', value => FORMATS.some(format => format === value)],
  operations: API_RULES.operations!,
  clientParams: API_RULES.clientParams!,
  headers: API_RULES.headers!,
  remoteRefs: API_RULES.remoteRefs!,
};

/** Compares a lock or a spec with a newer spec. Bad input rejects with an `InputError`. */
export const drift = (options: DriftOptions): Promise<DriftResult> => driftOfAll([options]);

/** One report for several APIs, in the format that the first asks for. */
export async function driftOfAll(apis: DriftOptions[]): Promise<DriftResult> {
  let found: LocatedChange[] = [];
  const warnings: Warning[] = [];
  for (const api of apis) found = found.concat(await findChanges(api, warnings));
  const changes = found.map(({ change, uses }): Change =>
    uses ? { ...change, usedAt: uses.map(({ file, line }) => ({ file, line })) } : change,
  );
  const breaking = found.filter(failsRun).length;
  return {
    breaking,
    changes,
    report: formatReport(apis[0]?.format, found, { breaking, changes }),
    warnings,
  };
}

async function findChanges(options: DriftOptions, warnings: Warning[]): Promise<LocatedChange[]> {
  checkOptions(options, RULES, {}, ['before', 'after']);
  const { before, after, leftOut, clientParams, ...read } = await loadVersions(options);
  read.warnings.forEach(warning => warnings.push(warning));
  const changes = compareModels(before, after, { clientParams })
    .filter(({ operation }) => !leftOut.has(operation))
    .map(one => ({
      ...one,
      shared: one.shared && { ...one.shared, id: `${options.before} ${one.shared.id}` },
    }));
  if (options.usedIn === undefined) return changes;

  // Loaded on use, since it brings the TypeScript parser.
  const { findUses } = await import('../usage/findUses.js');
  const operations = new Set([...before.operations, ...changes.map(({ operation }) => operation)]);
  const uses = findUses(options.usedIn, [...operations], isGenerated);
  return changes.map(one => ({ ...one, uses: uses.get(one.operation) }));
}

function isGenerated(folder: string): boolean {
  try {
    return JSON.parse(readFileSync(join(folder, MANIFEST), 'utf8')).generator === GENERATOR;
  } catch {
    return false;
  }
}
