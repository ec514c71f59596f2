import { InputError } from '../InputError.js';
import { LIMITS, MEGABYTE } from './limits.js';

const FIX = 'Move the repeated or nested parts behind a $ref.';

export const tooDeep = (file: string): InputError =>
  new InputError({
    file,
    cause: `It nests deeper than the limit of ${LIMITS.depth} levels, or contains itself.`,
    fix: FIX,
  });

/**
 * Holds a parsed file to the limits, before anything recurses into it, and returns its `$ref`s to
 * other files. Aliases are walked as often as they are used, until the allowance is spent.
 */
export function surveyDocument(document: unknown, file: string, textLength: number): Set<string> {
  const refs = new Set<string>();
  const refuse = (cause: string): never => {
    throw new InputError({ file, cause, fix: FIX });
  };
  // No text is counted here at over four times its length, so only aliases can spend the rest.
  let allowance = 4 * textLength + LIMITS.aliasBytes;
  let objectsLeft = textLength + LIMITS.aliasObjects;

  const visit = (value: unknown, depth: number): void => {
    allowance -= typeof value === 'string' ? value.length + 4 : 4;
    if (allowance < 0) {
      refuse(`Its YAML aliases add more than the limit of ${LIMITS.aliasBytes / MEGABYTE} MB.`);
    }
    if (typeof value !== 'object' || value === null) return;
    if (depth > LIMITS.depth) throw tooDeep(file);
    if (--objectsLeft < 0)
      refuse(`Its YAML aliases add more than the limit of ${LIMITS.aliasObjects} objects.`);
    if (Array.isArray(value)) return value.forEach(item => visit(item, depth + 1));
    for (const key of Object.keys(value)) {
      const member = (value as Record<string, unknown>)[key];
      if (key === '$ref' && typeof member === 'string' && !member.startsWith('#')) refs.add(member);
      allowance -= key.length;
      visit(member, depth + 1);
    }
  };
  visit(document, 1);
  return refs;
}
