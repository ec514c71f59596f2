import { kindOf } from '../../../runtime/http/values.js';
import type { Schema } from '../model.js';
import { conjunctsOf, UNIONS } from '../schemas/subschemas.js';

/** The kinds of value that a schema allows, as `kindOf` names them. Undefined stands for any. */
export function kindsOf(schema: Schema, schemas: Record<string, Schema>): string[] | undefined {
  let allowed: string[] | undefined;
  const limitTo = (kinds: string[] | undefined): void => {
    if (kinds) allowed = allowed?.filter(kind => kinds.includes(kind)) ?? [...new Set(kinds)];
  };
  for (const each of conjunctsOf(schema, schemas)) {
    limitTo(ownKinds(each));
    for (const key of UNIONS) {
      const variants = each[key]?.map(variant => kindsOf(variant, schemas));
      if (variants?.every(kinds => kinds !== undefined)) limitTo(variants.flat());
    }
  }
  return allowed;
}

function ownKinds(schema: Schema): string[] | undefined {
  if (schema.type) return schema.type.map(type => (type === 'integer' ? 'number' : type));
  if (schema.enum) return schema.enum.map(kindOf);
  if (schema.properties ?? schema.additionalProperties ?? schema.patternProperties) {
    return ['object'];
  }
  return (schema.items ?? schema.prefixItems) ? ['array'] : undefined;
}
