import type { Cursor } from '../Cursor.js';
import { InputError } from '../InputError.js';
import { quote } from '../quote.js';
import type { Schema } from '../schema.js';
import type { Spec } from '../Spec.js';
import type { SchemaNames } from './SchemaNames.js';

export interface Discriminator {
  /** The schema that has it. */
  schema: Schema;
  property: string;
  mapping: [value: string, schemaName: string][];
  /** The `defaultMapping`: the schema of a value with no tag, or with an unknown one. */
  fallback?: string;
}

export function readDiscriminator(
  at: Cursor,
  spec: Spec,
  names: SchemaNames,
): Omit<Discriminator, 'schema'> | undefined {
  const property = at.asText ?? at.text('propertyName');
  if (property === undefined) return undefined;
  const nameAt = (entry: Cursor): string | undefined => {
    const target = entry.asText ?? String(entry.value);
    if (names.places.has(target) && !/[#/]/.test(target)) return target;
    try {
      return names.of(spec.resolve(target, entry));
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      spec.warn(entry, `${quote(target)} names no schema, so this mapping is ignored.`);
      return undefined;
    }
  };
  const mapping = at
    .at('mapping')
    .members()
    .map(entry => [entry.key, nameAt(entry)])
    .filter((pair): pair is [string, string] => pair[1] !== undefined);
  const hasDefault = at.get('defaultMapping') !== undefined;
  return { property, mapping, fallback: hasDefault ? nameAt(at.at('defaultMapping')) : undefined };
}
