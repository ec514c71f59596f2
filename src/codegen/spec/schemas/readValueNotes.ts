import type { Cursor } from '../Cursor.js';
import { isObject } from '../records.js';
import type { Schema } from '../schema.js';
import { isFlags, readValue } from './readEnum.js';

// Each generator has its own extension for what an enum's values are called, and what they mean.
const NAMES = ['x-enumNames', 'x-enum-varnames', 'x-enum-names', 'x-enumVarnames'];
const MEANINGS = ['x-enum-descriptions', 'x-enumDescriptions', 'x-enum-comments'];

/** What the extensions beside an enum say of its values. */
export function readValueNotes(
  at: Cursor,
  { type, enum: closed }: Schema,
): Pick<Schema, 'knownValues' | 'valueNotes'> {
  if (!at.hasExtension) return {};
  const open = at.at('x-extensible-enum').items();
  const items = at.get('enum') === undefined ? open : at.at('enum').items();
  if (!items.length) return {};
  const valueAt = (item: Cursor): unknown =>
    readValue(isObject(item.value) ? item.at('value') : item, at, type);
  const described = [...open, ...at.at('x-ms-enum').at('values').items()];
  const entries = new Map(described.map(entry => [valueAt(entry), entry]));

  const notes = items.map((item, index) => {
    const value = valueAt(item);
    // A list goes by position, and a record by the value or by its name.
    const find = (keys: string[], name = ''): string | undefined =>
      keys
        .map(key => at.at(key))
        .map(each =>
          Array.isArray(each.value)
            ? each.prose(String(index))
            : (each.prose(String(value)) ?? each.prose(name)),
        )
        .find(Boolean);
    const name = find(NAMES) ?? entries.get(value)?.prose('name');
    const meaning = find(MEANINGS, name) ?? entries.get(value)?.prose('description');
    const note = [name === value ? '' : name, meaning].filter(Boolean).join('. ');
    return note && `\`${JSON.stringify(value)}\`: ${note}`;
  });
  const valueNotes = notes.filter(Boolean);
  // Flags that are names combine as "Read, Write", and each alone is worth offering.
  const isOpen = items === open || (!closed && isFlags(at) && !!type?.includes('string'));
  const knownValues = isOpen ? items.map(valueAt).filter(isScalar) : [];
  return { ...(valueNotes.length && { valueNotes }), ...(knownValues.length && { knownValues }) };
}

const isScalar = (value: unknown): boolean => typeof value === 'string' || Number.isFinite(value);
