import type { AcceptEntry } from '../lock/accept.js';
import { InputError } from '../spec/InputError.js';
import { CONFIG_FILE, readConfig, type ApiConfig, type ConfigFlags } from './readConfig.js';

/** The flags that tell `lock` and `drift` of the app. They win over a config's. */
export const APP_FLAGS = {
  'used-in': { type: 'string', multiple: true },
  'by-field': { type: 'boolean' },
} as const;

/** `lock` and `drift` check the entries of `accept`. */
type LockedApi = Omit<ApiConfig, 'accept'> & { lock: string; accept?: AcceptEntry[] };

/** The APIs of a config that have a lock. With none, a check would pass without looking. */
export async function readLockedApis(
  path: string | undefined,
  flags: ConfigFlags,
): Promise<LockedApi[]> {
  const apis = (await readConfig(path, flags)).filter((api): api is LockedApi => !!api.lock);
  if (apis.length > 0) return apis;
  throw new InputError({
    file: path ?? CONFIG_FILE,
    cause: 'No API has a "lock".',
    fix: 'Name a folder for it, such as "lock": "src/contract".',
  });
}
