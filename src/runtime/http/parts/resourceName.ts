import { argument, type Draft } from '../draft.js';
import { encode, toText } from '../values.js';

export interface ResourceName {
  name: string;
  key?: string;
  /** Such as `shelves/*`, where `*` is one segment and `**` several. */
  pattern: string;
}

/** A gRPC gateway's path parameter, whose slashes are the path's own. */
export function resourceName(draft: Draft, { name, key, pattern }: ResourceName): void {
  const value = (draft.params.path[name] = argument(draft, name, key));
  const text = toText(value ?? '');
  const expression = pattern
    .replace(/[^\w*/]/g, '\\$&')
    .replace(/(\/?)\*\*|\*/g, (_, slash?: string) =>
      slash === undefined ? '[^/]+' : `${slash ? '' : '[^/]+'}(?:/[^/]+)*`,
    );
  // With more or fewer segments it would call another route.
  if (!new RegExp(`^${expression}$`).test(text)) {
    throw new Error(`The path parameter ${name} must have the form ${pattern}.`);
  }
  (draft.segments ??= new Map()).set(name, text.split('/').map(encode).join('/'));
}
