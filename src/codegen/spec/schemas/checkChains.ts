import type { Cursor } from '../Cursor.js';
import type { Schema } from '../model.js';
import { LIMITS } from '../read/limits.js';
import { problemAt } from '../Spec.js';
import { directRefs } from './subschemas.js';

/** Refuses schemas that extend or list one another in a chain too long to recurse along. */
export function checkChains(schemas: Record<string, Schema>, places: Map<string, Cursor>): void {
  const lengths = new Map<string, number>();
  const measure = (name: string, above: number): number => {
    let length = lengths.get(name);
    if (above + (length ?? 1) > LIMITS.depth) {
      throw problemAt(
        places.get(name) as Cursor,
        `It is in a chain of more than the limit of ${LIMITS.depth} schemas that extend or list one another.`,
        'Refer to the last of them directly.',
      );
    }
    if (length === undefined) {
      // A circle ends here, and is cut later.
      lengths.set(name, 0);
      const below = directRefs(schemas[name] ?? {}).map(target => measure(target, above + 1));
      length = 1 + below.reduce((most, each) => Math.max(most, each), 0);
      lengths.set(name, length);
    }
    return length;
  };
  for (const name in schemas) measure(name, 0);
}
