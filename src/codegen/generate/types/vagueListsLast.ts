// On `A[] & B[]`, `map` and its kin see only `A`. So a wrapper whose list is of any objects must come
// after the part that says what they are, or each item's fields would be `unknown`.
import type { Schema } from '../../spec/model.js';
import { conjunctsOf } from '../../spec/schemas/subschemas.js';

/** The parts of an intersection, each a list of alternatives, in the order in which to write them. */
export function vagueListsLast(parts: Schema[][], schemas: Record<string, Schema>): Schema[][] {
  if (parts.length < 2) return parts;
  const saysNothing = (items: Schema): boolean =>
    conjunctsOf(items, schemas).every(
      each =>
        !(each.properties ?? each.anyOf ?? each.oneOf) && `${each.type ?? 'object'}` === 'object',
    );
  const listsOf = (part: Schema[]): [name: string, isVague: boolean][] =>
    part
      .flatMap(member => conjunctsOf(member, schemas))
      .flatMap(({ properties = {} }) => Object.entries(properties))
      .flatMap(([name, field]): [string, boolean][] => {
        const list = conjunctsOf(field, schemas).find(each => each.type?.includes('array'));
        return list ? [[name, !list.items || saysNothing(list.items)]] : [];
      });
  const lists = parts.map(listsOf);
  const told = new Set(lists.flat().flatMap(([name, isVague]) => (isVague ? [] : name)));
  const isLast = (_: Schema[], index: number): boolean =>
    !!lists[index]?.some(([name, isVague]) => isVague && told.has(name));
  return [...parts.filter((part, index) => !isLast(part, index)), ...parts.filter(isLast)];
}
