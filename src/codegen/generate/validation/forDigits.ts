import type { Schema } from '../../spec/schema.js';
import { digitsOf } from '../../spec/schemas/spreadAsString.js';

/**
 * The schema of an integer, rewritten for the decimal string that the app has of it. JSON Schema
 * cannot compare such strings as numbers, so the bounds become a pattern.
 */
export function forDigits(schema: Schema): Schema {
  const { minimum, maximum, exclusiveMinimum, exclusiveMaximum, multipleOf, ...result } = schema;
  result.enum &&= result.enum.map(digitsOf);
  result.type &&= [...new Set(result.type.map(type => (type === 'integer' ? 'string' : type)))];
  // A real string could not be told from an integer's digits.
  if (schema.type?.includes('string')) return result;

  // A bound past 2^53 was rounded when the spec was read, perhaps inwards.
  const exact = (bounds: number[]): bigint[] => bounds.filter(Number.isSafeInteger).map(BigInt);
  const conditions = [
    ...exact([Math.ceil(minimum ?? NaN), Math.floor(exclusiveMinimum ?? NaN) + 1]).map(
      least => `(?=${atLeast(least)})`,
    ),
    ...exact([Math.floor(maximum ?? NaN) + 1, Math.ceil(exclusiveMaximum ?? NaN)]).map(
      tooLarge => `(?!${atLeast(tooLarge)})`,
    ),
  ];
  if (schema.type || conditions.length) result.pattern = `^${conditions.join('')}-?\\d+$`;
  return result;
}

/** A pattern for the integers from `least` up, as written with no leading zero. */
function atLeast(least: bigint): string {
  if (least <= 0n) return `(?!-${atLeast(1n - least)})`;
  const digits = String(least);
  const larger = [...digits].flatMap((digit, index) =>
    digit === '9'
      ? []
      : `${digits.slice(0, index)}[${Number(digit) + 1}-9]\\d{${digits.length - index - 1}}`,
  );
  return `(?:${[digits, ...larger, `\\d{${digits.length + 1},}`].join('|')})$`;
}
