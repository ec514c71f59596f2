import { forStatus } from '../bodies/readBody.js';
import type { Endpoint } from '../endpoint.js';
import { mapInt64, type Int64Map, type Place } from './places.js';

const STRING_OR_NUMBER = /"[^"\\]*(?:\\.[^"\\]*)*"|(-?\d[\d.eE+-]*)/g;

/** JSON in which the integers at these places become decimal strings, with every digit. */
export function parseExact(text: string, places: readonly Place[], start: number): unknown {
  // `JSON.parse` rounds, and before Node 21 hides the source. So a number that it may have rounded
  // is looked up in a second reading, with every number in quotes.
  let written: unknown;
  return mapInt64(JSON.parse(text), places, start, (value, path) => {
    if (typeof value !== 'number') return value;
    if (Number.isSafeInteger(value)) return `${value}`;
    written ??= JSON.parse(
      text.replace(STRING_OR_NUMBER, (token, number) => (number ? `"${token}"` : token)),
    );
    return inDigits(path.reduce((parent, key) => (parent as never)[key], written) as string);
  });
}

/** Writes out `1.5e18` and `12.0`. What is no whole number stays as it was written. */
function inDigits(number: string): string {
  const [, whole, fraction = '', power = 0] =
    /^(-?\d+)(?:\.(\d*?)0*)?(?:e\+?(\d\d?))?$/i.exec(number) ?? [];
  return whole && fraction.length <= +power
    ? `${BigInt(whole + fraction.padEnd(+power, '0'))}`
    : number;
}

export function parseInt64(text: string, status: number, endpoint: Endpoint): unknown {
  const { places, responses } = endpoint.int64 as Int64Map;
  return parseExact(text, places, forStatus(responses, status) ?? -1);
}
