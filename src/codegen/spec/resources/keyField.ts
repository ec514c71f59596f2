import { toWords } from '../names/words.js';
import { nounOf } from './paths.js';

/** A name without its case and separators: `pet_id` and `petId` agree. */
export const bare = (name: string): string => toWords(name).join('');

/** What a word's singular and plural have in common: `categor` of `category` and `categories`. */
const stem = (word: string): string => word.replace(/(?<=..)(ies|ys?|[es]+)$/, '');

const stems = (text: string): string[] => toWords(text).map(stem);

/** Whether two names end in the same noun, such as `pets` and `ShelterPet`. */
export function isSameNoun(a: string, b: string): boolean {
  const noun = stems(a).at(-1);
  return !!noun && noun === stems(b).at(-1);
}

/**
 * The field that a path's parameter names: its own name, or else its end where its start names the
 * item itself. So `/pets/{petId}` names `id`, and `/orders/by-customer/{customerId}` does not.
 */
export function keyField(
  parameter: string,
  fields: string[],
  path: string,
  schemaName = '',
): string | undefined {
  const named = (name: string): string | undefined =>
    fields.find(field => field === name) ??
    fields.find(field => bare(name) !== '' && bare(field) === bare(name));
  const noun = nounOf(path);
  const subjects = [...(toWords(noun).includes('by') ? [] : stems(noun)), ...stems(schemaName)];
  const words = toWords(parameter).flatMap(word => /^(.{3,})(id)$/.exec(word)?.slice(1) ?? word);

  const isSubject = (word = ''): boolean => subjects.includes(stems(word)[0] ?? '');

  let field = named(parameter);
  // `{promotion_code}` names the whole item, which the path may well take by its id.
  if (words.every(word => isSubject(word)) && named('id')) return field;
  // The shortest end first: in `{gpg_key_id}`, `key` is part of the item's name.
  for (let cut = words.length - 1; field === undefined && cut > 0; cut--) {
    if (isSubject(words[cut - 1])) field = named(words.slice(cut).join(''));
  }
  return field;
}
