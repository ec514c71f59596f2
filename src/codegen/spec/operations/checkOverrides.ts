import { InputError } from '../InputError.js';
import { quote } from '../quote.js';
import type { MediaChoice } from './checkChoice.js';
import type { ListedOperation } from './listOperations.js';

export interface OperationOverride extends MediaChoice {
  name?: string;
  kind?: 'read' | 'write';
  /** Further actions for the same operation, by name. Each keeps a choice that it does not make. */
  variants?: Record<string, MediaChoice>;
}

/** What the config changes, by method and path, such as `'POST /search'`. */
export type OperationOverrides = Record<string, OperationOverride>;

/** The overrides by upper-case method and path. Each must name an operation. */
export function checkOverrides(
  overrides: OperationOverrides,
  operations: ListedOperation[],
): Map<string, OperationOverride> {
  const known = new Set(operations.map(({ method, path }) => `${method} ${path}`));
  return new Map(
    Object.entries(overrides).map(([written, override]) => {
      const key = written.replace(/^\S+/, method => method.toUpperCase());
      if (!known.has(key)) {
        throw new InputError({
          cause: `"operations" has ${quote(written)}, which is no operation of the spec.`,
          fix: `Write a method and a path as the spec has them, such as ${quote([...known][0] ?? 'POST /search')}.`,
        });
      }
      const name = [override.name, ...Object.keys(override.variants ?? {})].find(
        each => each !== undefined && !/^[a-z][A-Za-z0-9_]*$/.test(each),
      );
      if (name !== undefined) {
        throw new InputError({
          cause: `The name ${quote(name)}, chosen for ${quote(written)}, cannot be an action's name.`,
          fix: 'Start it with a lower-case letter, and use only letters, digits and "_".',
        });
      }
      return [key, override];
    }),
  );
}
