import type { MaxDepth } from '../../runtime/contract/judge/search.js';
import type { Model, Operation, Schema } from '../spec/model.js';
import { schemasOf, subschemas } from '../spec/schemas/subschemas.js';

export const MAX_DEPTH: MaxDepth = 100;

/** The operations with a field that the type test does not reach, even by the shortest path. */
export const findTooDeep = ({ operations, schemas }: Model): Operation[] =>
  operations.filter(operation => {
    const seen = new Set<Schema>();
    let level = new Set(schemasOf(operation));
    // The arguments' own object takes one level.
    for (let depth = 1; depth <= MAX_DEPTH && level.size > 0; depth++) {
      const below = new Set<Schema>();
      for (const schema of level) {
        if (seen.has(schema)) continue;
        seen.add(schema);
        const { $ref, allOf = [], anyOf = [], oneOf = [] } = schema;
        if ($ref !== undefined) level.add(schemas[$ref] ?? {});
        const combined = new Set([...allOf, ...anyOf, ...oneOf]);
        for (const member of subschemas(schema)) (combined.has(member) ? level : below).add(member);
      }
      level = below;
    }
    return [...level].some(schema => !seen.has(schema));
  });
