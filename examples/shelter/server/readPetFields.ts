import { SPECIES, type Pet } from './pets.js';
import { Refusal } from './Refusal.js';

type Fields = Pick<Pet, 'name' | 'species' | 'age' | 'description'>;

const RULES: Record<keyof Fields, [message: string, holds: (value: unknown) => boolean]> = {
  name: [
    'Give a name of 1 to 40 characters.',
    name => typeof name === 'string' && name.trim() !== '' && name.length <= 40,
  ],
  species: [`Choose one of: ${SPECIES.join(', ')}.`, value => SPECIES.some(one => one === value)],
  age: [
    'Give an age in whole years, from 0 to 40.',
    age => typeof age === 'number' && Number.isInteger(age) && age >= 0 && age <= 40,
  ],
  description: [
    'Keep the description to 300 characters.',
    text => typeof text === 'string' && text.length <= 300,
  ],
};

/** A pet's editable fields, from a body laid over their present values. Refuses with a 422. */
export function readPetFields(body: Record<string, unknown>, present: Partial<Fields>): Fields {
  const given: Record<string, unknown> = { ...present, ...body };
  const errors = Object.entries(RULES)
    .filter(([field, [, holds]]) => !holds(given[field]))
    .map(([field, [message]]) => ({ field, message }));
  if (errors.length) throw new Refusal(422, { errors });
  const { name, species, age, description } = given as Fields;
  return { name: name.trim(), species, age, description };
}
