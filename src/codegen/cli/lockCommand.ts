import { readFile } from 'node:fs/promises';
import { dirname, join, resolve } from 'node:path';
import { lock, type LockOptions } from '../lock/lock.js';
import { parseFlags, parseHeaders, READING_FLAGS, usageError } from './parseFlags.js';
import { CONFIG_FILE } from './readConfig.js';
import { readLockedApis } from './readLockedApis.js';
import { count, reportWarnings } from './report.js';

const FLAGS = { api: { type: 'string' }, out: { type: 'string' }, ...READING_FLAGS } as const;

export async function lockCommand(args: string[]): Promise<number> {
  const { values, positionals } = parseFlags('lock', args, FLAGS);
  const [spec, extra] = positionals;
  const { api, out, config } = values;
  const refuse = (cause: string): never => {
    throw usageError('lock', cause);
  };
  if (extra !== undefined) refuse(`It takes one spec, and got ${positionals.length}.`);
  if (spec !== undefined && config) refuse('Give a spec or --config, not both.');
  if (spec === undefined && (api ?? out) !== undefined) {
    refuse(`--api and --out need a spec. Without one, all options come from ${CONFIG_FILE}.`);
  }

  const reading = { headers: parseHeaders(values.header), remoteRefs: values['remote-refs'] };
  const jobs: LockOptions[] =
    spec === undefined
      ? (await readLockedApis(config, reading)).map(({ spec, out, lock, headers, remoteRefs }) => ({
          spec,
          api: out,
          out: lock,
          headers,
          remoteRefs,
        }))
      : [
          {
            spec,
            api: api || refuse('--api is missing: name the folder that `generate` wrote.'),
            out: out || refuse('--out is missing: name the folder to write.'),
            ...reading,
          },
        ];

  for (const job of jobs) {
    const { operations, changed, warnings } = await lock(job);
    reportWarnings(warnings);
    const held = count(operations, 'operation');
    console.log(
      changed.length ? `Locked ${held} in ${job.out}.` : `${job.out} is up to date: ${held}.`,
    );
    await warnOfEmptyProject(resolve(job.out));
  }
  return 0;
}

/** Vite's templates have such a root project, under which the type test would pass unread. */
async function warnOfEmptyProject(folder: string): Promise<void> {
  const config = await readFile(join(folder, 'tsconfig.json'), 'utf8').catch(() => undefined);
  if (config === undefined) {
    if (dirname(folder) !== folder) await warnOfEmptyProject(dirname(folder));
  } else if (/"files"\s*:\s*\[\s*]/.test(config) && !config.includes('"include"')) {
    console.error(
      'warning: tsconfig.json has no files of its own, so `tsc --noEmit` checks nothing. Run the contract test with `tsc -b`.',
    );
  }
}
