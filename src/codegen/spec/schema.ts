export type SchemaType = 'null' | 'boolean' | 'integer' | 'number' | 'string' | 'array' | 'object';

/**
 * JSON Schema 2020-12, narrowed. `{}` allows anything and `{ enum: [] }` nothing. `nullable` has
 * become a `'null'` type or an `anyOf`, `const` an `enum`, and a discriminator its variants' tags.
 */
export interface Schema {
  /** A key of `Model.schemas`. Only annotations, `readOnly` and `writeOnly` stand beside it. */
  $ref?: string;
  type?: SchemaType[];
  enum?: unknown[];
  /** `'binary'` marks a Blob. */
  format?: string;

  properties?: Record<string, Schema>;
  required?: string[];
  /** Absent where the spec does not say. */
  additionalProperties?: Schema | false;
  patternProperties?: Record<string, Schema>;
  items?: Schema | false;
  prefixItems?: Schema[];

  allOf?: Schema[];
  anyOf?: Schema[];
  oneOf?: Schema[];
  not?: Schema;

  readOnly?: boolean;
  writeOnly?: boolean;

  minimum?: number;
  maximum?: number;
  exclusiveMinimum?: number;
  exclusiveMaximum?: number;
  multipleOf?: number;
  minLength?: number;
  maxLength?: number;
  pattern?: string;
  minItems?: number;
  maxItems?: number;
  uniqueItems?: boolean;
  minProperties?: number;
  maxProperties?: number;

  description?: string;
  deprecated?: boolean;
  default?: unknown;
}
