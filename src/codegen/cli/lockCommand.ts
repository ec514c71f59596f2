import { readFile } from 'node:fs/promises';
import { dirname, join, resolve } from 'node:path';
import { lock, type LockOptions } from '../lock/lock.js';
import { parseFlags, parseHeaders, READING_FLAGS, SPEC_FLAGS, usageError } from './parseFlags.js';
import { CONFIG_FILE } from './readConfig.js';
import { APP_FLAGS, readLockedApis } from './readLockedApis.js';
import { count, reportWarnings } from './report.js';

const FLAGS = {
  api: { type: 'string' },
  out: { type: 'string' },
  check: { type: 'boolean' },
  overlay: SPEC_FLAGS.overlay,
  ...APP_FLAGS,
  ...READING_FLAGS,
} as const;

export async function lockCommand(args: string[]): Promise<number> {
  const { values, positionals } = parseFlags('lock', args, FLAGS);
  const [spec, extra] = positionals;
  const {
    api,
    out,
    config,
    check,
    overlay: overlays,
    'used-in': usedIn,
    'by-field': byField,
  } = values;
  const refuse = (cause: string): never => {
    throw usageError('lock', cause);
  };
  if (extra !== undefined) refuse(`It takes one spec, and got ${positionals.length}.`);
  if (spec !== undefined && config) refuse('Give a spec or --config, not both.');
  if (spec === undefined && (api ?? out ?? overlays) !== undefined) {
    refuse(
      `--api, --out and --overlay need a spec. Without one, all options come from ${CONFIG_FILE}.`,
    );
  }

  const reading = { headers: parseHeaders(values.header), remoteRefs: values['remote-refs'] };
  const jobs: LockOptions[] =
    spec === undefined
      ? (await readLockedApis(config, reading)).map(each => ({
          spec: each.spec,
          api: each.out,
          out: each.lock,
          usedIn: usedIn ?? each.usedIn,
          byField: byField ?? each.byField,
          accept: each.accept,
          overlays: each.overlays,
          headers: each.headers,
          remoteRefs: each.remoteRefs,
        }))
      : [
          {
            spec,
            api: api || refuse('--api is missing: name the folder that `generate` wrote.'),
            out: out || refuse('--out is missing: name the folder to write.'),
            ...{ usedIn, byField, overlays },
            ...reading,
          },
        ];

  if (usedIn && !jobs.some(job => job.byField))
    refuse('--used-in narrows a lock only with --by-field.');

  let code = 0;
  for (const job of jobs) {
    const { operations, changed, warnings } = await lock({ ...job, check });
    reportWarnings(warnings);
    const held = count(operations, 'operation');
    if (changed.length === 0) console.log(`${job.out} is up to date: ${held}.`);
    else if (!check) console.log(`Locked ${held} in ${job.out}.`);
    else {
      console.log(
        `${job.out} is stale: \`openapi-gambit lock\` would change ${changed.join(', ')}.`,
      );
      code = 1;
    }
    await warnOfEmptyProject(resolve(job.out));
  }
  return code;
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
