import { kindOf } from '../../../runtime/http/values.js';
import type { Schema } from '../model.js';
import { conjunctsOf, UNIONS } from '../schemas/subschemas.js';

/** The kinds of value that a schema allows, as `kindOf` names them. Undefined stands for any. */
export function kindsOf(schema: Schema, schemas: Record<string, Schema>): string[] | undefined {
  const limits = conjunctsOf(schema, schemas).flatMap(each => [
    ownKinds(each),
    ...UNIONS.map(key => {
      const variants = each[key]?.map(variant => kindsOf(variant, schemas));
      return variants?.every(Boolean) ? (variants.flat() as string[]) : undefined;
    }),
  ]);
  const [first, ...others] = limits.filter(kinds => kinds !== undefined);
  return first && [...new Set(first)].filter(kind => others.every(kinds => kinds.includes(kind)));
}

function ownKinds(schema: Schema): string[] | undefined {
  if (schema.type) return schema.type.map(type => (type === 'integer' ? 'number' : type));
  if (schema.enum) return schema.enum.map(kindOf);
  if (schema.properties ?? schema.additionalProperties ?? schema.patternProperties) {
    return ['object'];
  }
  return (schema.items ?? schema.prefixItems) ? ['array'] : undefined;
}
