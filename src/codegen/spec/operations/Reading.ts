import type { SchemaReader } from '../schemas/SchemaReader.js';
import type { Spec } from '../Spec.js';

/** What each reader of a part of an operation works with. */
export interface Reading {
  spec: Spec;
  schemas: SchemaReader;
  /** The operation was upgraded from Swagger 2.0, some of whose rules differ. */
  isSwagger: boolean;
}
