import { describe } from '../data/describe.js';

/** An action type, or a creator: ours, which stands for its DONE, or Redux Toolkit's. */
export type ActionName = string | { readonly DONE: string } | { readonly type: string };

/** The types that these names match. `'LOGOUT'` also matches `LOGOUT_DONE`. */
export const actionTypes = (
  names: ActionName | readonly ActionName[] | undefined,
  label: string,
): string[] =>
  [names ?? []].flat().flatMap(name => {
    if (typeof name === 'string') return name.split('|').flatMap(type => [type, `${type}_DONE`]);
    const { DONE, type = DONE } = Object(name) as { DONE?: string; type?: string };
    if (typeof type === 'string') return type;
    throw new Error(
      `${label} expected action types or creators` +
        (process.env.NODE_ENV === 'production'
          ? ''
          : `, got ${describe(name)}. Write \`['LOGOUT', logIn]\`.`),
    );
  });
