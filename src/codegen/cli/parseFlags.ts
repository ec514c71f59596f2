import { parseArgs, type ParseArgsConfig } from 'node:util';
import { InputError } from '../spec/InputError.js';
import { quote } from '../spec/quote.js';
import type { SpecOptions } from '../spec/SpecOptions.js';

type Flags = NonNullable<ParseArgsConfig['options']>;

/** The flags of every command that reads a spec. */
export const READING_FLAGS = {
  header: { type: 'string', multiple: true },
  'remote-refs': { type: 'boolean' },
  config: { type: 'string' },
} as const;

/** The flags that decide which model a spec gives. A config has its own for each API. */
export const SPEC_FLAGS = {
  overlay: { type: 'string', multiple: true },
  'default-security': { type: 'string' },
  int64: { type: 'string' },
  'parent-unions': { type: 'boolean' },
  streams: { type: 'boolean' },
} as const;

/** What `SPEC_FLAGS` say. `SPEC_RULES` check the values. */
export const specOptionsOf = (values: Parsed<typeof SPEC_FLAGS>['values']): SpecOptions => ({
  overlays: values.overlay,
  defaultSecurity: values['default-security'],
  int64: values.int64 as SpecOptions['int64'],
  parentUnions: values['parent-unions'],
  streams: values.streams,
});

type Parsed<Options extends Flags> = ReturnType<
  typeof parseArgs<{ options: Options; allowPositionals: true }>
>;

export function parseFlags<const Options extends Flags>(
  command: string,
  args: string[],
  options: Options,
): Parsed<Options> {
  try {
    return parseArgs({ args, options, allowPositionals: true });
  } catch (error) {
    const [cause = ''] = (error as Error).message.split(/(?<=\.)\s/);
    throw usageError(command, cause.replace(/\.?$/, '.'));
  }
}

export const usageError = (command: string, cause: string): InputError =>
  new InputError({ cause, fix: `See \`openapi-gambit ${command} --help\`.` });

/** The values of `--header`. An error never shows one, as it may be a secret. */
export function parseHeaders(lines: string[] = []): Record<string, string> {
  return Object.fromEntries(
    lines.map((line, index) => {
      const [, name, value] = /^\s*([^\s:]+)\s*:(.*)$/s.exec(line) ?? [];
      if (name !== undefined && value !== undefined) return [name, value.trim()];
      throw new InputError({
        cause: `--header number ${index + 1} is not a name, a colon and a value.`,
        fix: `Write it in quotes: --header ${quote('Authorization: Bearer …')}.`,
      });
    }),
  );
}
