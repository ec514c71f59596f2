import type { Server } from 'node:http';
import type { AddressInfo } from 'node:net';
import { Backend } from '../../runtime/mock/Backend.js';
import { checkOptions, PATH, SPEC_RULES } from '../generate/checkOptions.js';
import { describeApi } from '../generate/mock/describeApi.js';
import { filterModel, type Filter } from '../spec/filterModel.js';
import { loadModel } from '../spec/loadModel.js';
import { printable, quote } from '../spec/quote.js';
import type { SpecOptions } from '../spec/SpecOptions.js';
import { withoutStreams } from '../spec/streams/itemsOf.js';
import { HOST, serveMock } from './mockServer.js';
import {
  parseFlags,
  parseHeaders,
  READING_FLAGS,
  SPEC_FLAGS,
  specOptionsOf,
  usageError,
} from './parseFlags.js';
import { CONFIG_FILE, readConfig } from './readConfig.js';
import { count, reportWarnings } from './report.js';

const FLAGS = {
  port: { type: 'string', default: '4010' },
  seed: { type: 'string', default: '1' },
  delay: { type: 'string', default: '0' },
  ...SPEC_FLAGS,
  ...READING_FLAGS,
} as const;

const LAST_PORT = 65_535;

/** Resolves once each API is served. The servers then keep the process alive. */
export async function mockCommand(args: string[]): Promise<number> {
  const { values, positionals } = parseFlags('mock', args, FLAGS);
  const refuse = (cause: string): never => {
    throw usageError('mock', cause);
  };
  const whole = (flag: 'port' | 'seed' | 'delay', most: number): number =>
    /^\d+$/.test(values[flag]) && Number(values[flag]) <= most
      ? Number(values[flag])
      : refuse(`--${flag} takes a whole number from 0 to ${most}, and got ${quote(values[flag])}.`);
  const [spec, extra] = positionals;
  const specFlag = Object.keys(SPEC_FLAGS).find(flag => flag in values);
  if (extra !== undefined) refuse(`It takes one spec, and got ${positionals.length}.`);
  if (spec !== undefined && values.config) refuse('Give a spec or --config, not both.');
  if (spec === undefined && specFlag)
    refuse(`--${specFlag} needs a spec before it. Without one, it comes from ${CONFIG_FILE}.`);
  const [seed, delay] = [whole('seed', 2 ** 32 - 1), whole('delay', 2 ** 31 - 1)];

  const reading = { headers: parseHeaders(values.header), remoteRefs: values['remote-refs'] };
  const named = spec === undefined ? undefined : { spec, ...specOptionsOf(values), ...reading };
  if (named) checkOptions(named, { ...SPEC_RULES, spec: PATH }, {}, ['spec']);
  const apis: ({ spec: string } & SpecOptions & Filter)[] = named
    ? [named]
    : await readConfig(values.config, reading);
  const firstPort = whole('port', LAST_PORT + 1 - apis.length);

  const servers: Server[] = [];
  const lines: string[] = [];
  try {
    for (const [index, api] of apis.entries()) {
      const { model: all, warnings } = await loadModel(api.spec, { ...api, streams: true });
      reportWarnings(warnings);
      const model = filterModel(all, api);
      const warn = (message: string): void => console.error(printable(`warning: ${message}`));
      const backend = new Backend(describeApi(model), seed, warn);
      const log = (line: string): void => console.log(apis.length > 1 ? `[${port}] ${line}` : line);
      const server = await serveMock(backend, { port: firstPort && firstPort + index, delay, log });
      const { port } = server.address() as AddressInfo;
      servers.push(server);
      lines.push(
        `Mocking ${count(withoutStreams(model).operations.length, 'operation')} of ${quote(model.title)} at http://${HOST}:${port}`,
      );
    }
  } catch (error) {
    for (const server of servers) server.close();
    throw error;
  }
  console.log(lines.join('\n'));
  return 0;
}
