import { driftOfAll } from '../drift/drift.js';
import type { DriftOptions } from '../drift/DriftOptions.js';
import { FORMATS } from '../drift/formatReport.js';
import { quote } from '../spec/quote.js';
import { parseFlags, parseHeaders, READING_FLAGS, usageError } from './parseFlags.js';
import { readLockedApis } from './readLockedApis.js';
import { reportWarnings } from './report.js';

const FLAGS = {
  'used-in': { type: 'string' },
  format: { type: 'string' },
  ...READING_FLAGS,
} as const;

export async function driftCommand(args: string[]): Promise<number> {
  const { values, positionals } = parseFlags('drift', args, FLAGS);
  const [before, after] = positionals;
  const { config, 'used-in': usedIn } = values;
  const refuse = (cause: string): never => {
    throw usageError('drift', cause);
  };
  if (positionals.length !== 0 && positionals.length !== 2) {
    refuse(`It takes an old spec or a lock, and a new spec, but got ${positionals.length}.`);
  }
  if (before !== undefined && config) refuse('Give two specs or --config, not both.');
  const format =
    FORMATS.find(known => known === (values.format ?? 'text')) ??
    refuse(`--format is text, json or markdown, not ${quote(String(values.format))}.`);

  const reading = { headers: parseHeaders(values.header), remoteRefs: values['remote-refs'] };
  const apis: DriftOptions[] =
    before !== undefined && after !== undefined
      ? [{ before, after, usedIn, format, ...reading }]
      : (await readLockedApis(config, reading)).map(api => ({
          before: api.lock,
          after: api.spec,
          usedIn: usedIn ?? api.usedIn,
          format,
          // What the next `generate` will use, even where the lock had others.
          operations: api.operations ?? {},
          clientParams: api.clientParams ?? [],
          headers: api.headers,
          remoteRefs: api.remoteRefs,
        }));

  const { breaking, report, warnings } = await driftOfAll(apis);
  reportWarnings(warnings);
  console.log(report.trimEnd());
  return breaking > 0 ? 1 : 0;
}
