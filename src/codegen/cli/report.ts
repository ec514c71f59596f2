import { groupBy } from '../generate/layout.js';
import { InputError } from '../spec/InputError.js';
import { printable } from '../spec/quote.js';
import type { Warning } from '../spec/Warning.js';

export const count = (amount: number, noun: string): string =>
  `${amount.toLocaleString('en-US')} ${noun}${amount === 1 ? '' : 's'}`;

/** A warning that holds in several places is told once, with the first of them and a count. */
export function reportWarnings(warnings: Warning[]): void {
  const lines = groupBy(warnings, ({ message }) => message).map(([message, [first, ...others]]) => {
    const more = others.length ? ` (the first of ${count(others.length + 1, 'place')})` : '';
    return printable(`warning: ${first?.file} at ${first?.place}${more}: ${message}`);
  });
  if (lines.length) console.error(lines.join('\n'));
}

/** Bad input is told without a stack trace. Anything else is a bug of ours, and keeps it. */
export function reportError(error: unknown): void {
  if (error instanceof InputError)
    console.error(`error: ${error.message.split('\n').map(printable).join('\n')}`);
  else
    console.error(
      'error: openapi-gambit failed. Please report this, with the spec if you can.\n',
      error,
    );
}
