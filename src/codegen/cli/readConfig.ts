import { existsSync } from 'node:fs';
import { dirname, isAbsolute, join } from 'node:path';
import { API_RULES, checkOptions, PATH, SWITCH, type Rule } from '../generate/checkOptions.js';
import type { GenerateOptions } from '../generate/GenerateOptions.js';
import { InputError } from '../spec/InputError.js';
import { quote } from '../spec/quote.js';
import { decodeText } from '../spec/read/decodeText.js';
import { LIMITS } from '../spec/read/limits.js';
import { parseText } from '../spec/read/parseText.js';
import { readLocalFile } from '../spec/read/readBytes.js';
import { isUrl } from '../spec/read/readSpec.js';
import { isObject } from '../spec/records.js';

export const CONFIG_FILE = 'openapi-gambit.json';

export const CONFIG_RULES = {
  ...API_RULES,
  lock: PATH,
  usedIn: [
    'a path, or a list of them',
    value => [value].flat().every(PATH[1]) && String(value) !== '',
  ] satisfies Rule,
  byField: SWITCH,
  accept: ['a list of accepted findings', Array.isArray] satisfies Rule,
};

export interface ApiConfig extends Omit<GenerateOptions, 'check'> {
  /** The folder that `lock` writes and `drift` reads. */
  lock?: string;
  /** `drift`'s `--used-in`. */
  usedIn?: string | string[];
  /** `--by-field`, for `drift` and `lock`. */
  byField?: boolean;
  /** The findings that `drift` lets pass. It checks each entry itself. */
  accept?: unknown[];
}

/** What the command line adds to each API of a config. */
export interface ConfigFlags {
  headers?: Record<string, string>;
  remoteRefs?: boolean;
}

/** The APIs of a config file, with their paths made relative to the working folder. */
export async function readConfig(path?: string, flags: ConfigFlags = {}): Promise<ApiConfig[]> {
  const file = path ?? CONFIG_FILE;
  if (path === undefined && !existsSync(file)) {
    throw new InputError({
      cause: `No spec is given, and this folder has no ${CONFIG_FILE}.`,
      fix: `Name a spec (see --help), or write that file: ${EXAMPLE}`,
    });
  }
  const config = await parseText(
    decodeText(await readLocalFile(file, file, LIMITS.bytes), file),
    file,
  );
  const apis = checkConfig(config, file).map((api, index) => {
    const place = `#/apis/${index}`;
    checkOptions(api, CONFIG_RULES, { file, place });
    return resolveApi(api as ApiConfig, flags, file, place);
  });

  const folders = apis
    .flatMap(({ out, lock }) => (lock ? [out, lock] : [out]))
    .map(each => join(each, '.', '/'));
  const repeated = folders.find((folder, index) => folders.indexOf(folder) !== index);
  if (repeated) {
    throw new InputError({
      file,
      cause: `It names the folder ${quote(repeated)} twice.`,
      fix: 'Give each "out" and each "lock" its own.',
    });
  }
  const origins = new Set(
    apis
      .filter(({ spec }) => isUrl(spec) && URL.canParse(spec))
      .map(({ spec }) => new URL(spec).origin),
  );
  if (origins.size > 1 && Object.keys(flags.headers ?? {}).length) {
    throw new InputError({
      file,
      cause: 'Its specs are on several origins, and --header would go to all of them.',
      fix: 'Give each API its own "headers", such as { "Authorization": "Bearer ${TOKEN}" }.',
    });
  }
  return apis;
}

const EXAMPLE = '{ "apis": [{ "spec": "openapi.yaml", "out": "src/api" }] }';

function checkConfig(config: unknown, file: string): unknown[] {
  const fix = `Write it like this: ${EXAMPLE}`;
  if (!isObject(config) || !Array.isArray(config.apis) || !config.apis.length) {
    throw new InputError({
      file,
      cause: 'It should have a list of at least one API under "apis".',
      fix,
    });
  }
  const unknown = Object.keys(config).find(key => key !== 'apis' && key !== '$schema');
  if (unknown === undefined) return config.apis;
  throw new InputError({ file, cause: `There is no setting ${quote(unknown)} at the top.`, fix });
}

function resolveApi(api: ApiConfig, flags: ConfigFlags, file: string, place: string): ApiConfig {
  const locate = (path: string): string => (isAbsolute(path) ? path : join(dirname(file), path));
  const expand = (value: string): string =>
    value.replace(/\$\{(\w+)\}/g, (_, name: string) => {
      const found = process.env[name];
      if (typeof found === 'string' && found) return found;
      throw new InputError({
        file,
        place: `${place}/headers`,
        cause: `The environment variable ${name} is not set.`,
        fix: 'Set it, and run the command again.',
      });
    });
  const headers = Object.entries(api.headers ?? {}).map(([name, value]) => [name, expand(value)]);
  return {
    ...api,
    spec: isUrl(api.spec) || api.spec === '-' ? api.spec : locate(api.spec),
    out: locate(api.out),
    lock: api.lock && locate(api.lock),
    usedIn: api.usedIn && [api.usedIn].flat().map(locate),
    overlays: api.overlays?.map(locate),
    headers: { ...Object.fromEntries(headers), ...flags.headers },
    remoteRefs: flags.remoteRefs ?? api.remoteRefs,
  };
}
