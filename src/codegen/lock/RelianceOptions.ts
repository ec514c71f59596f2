import { PATH, SWITCH, type Rule } from '../generate/checkOptions.js';
import { InputError } from '../spec/InputError.js';
import { ACCEPT, checkAccept, type AcceptEntry } from './accept.js';

/** What `lock` and `drift` are told of the app. */
export interface RelianceOptions {
  /** The folders of the app's source. */
  usedIn?: string | readonly string[] | undefined;
  /** With `usedIn`: only the operations that the app calls count, and the response fields that it reads. */
  byField?: boolean | undefined;
  /** Breaking changes that are shown and do not fail. */
  accept?: readonly AcceptEntry[] | undefined;
}

export const RELIANCE_RULES: Record<keyof RelianceOptions, Rule> = {
  usedIn: [
    'a path, or a list of paths',
    (value: unknown): boolean => [value].flat().length > 0 && [value].flat().every(PATH[1]),
  ],
  byField: SWITCH,
  accept: ACCEPT,
};

/** Checks what the rules cannot, and returns the folders. */
export function checkReliance({ usedIn = [], byField, accept }: RelianceOptions): string[] {
  checkAccept(accept);
  const dirs = [usedIn].flat();
  if (dirs.length > 0 || !byField) return dirs;
  throw new InputError({
    cause: "--by-field needs the app's source.",
    fix: 'Name its folder with --used-in, or with "usedIn" in the config.',
  });
}

export const noUseError = (dirs: readonly string[]): InputError =>
  new InputError({
    file: dirs.join(', '),
    cause: 'No operation of the API is used here, so no change could fail.',
    fix: 'Give --used-in the folder of the code that calls the API.',
  });
