import type { Cursor } from '../Cursor.js';
import { InputError } from '../InputError.js';
import type { Spec } from '../Spec.js';

/** The values of a media type's `example` and `examples`, if it has any. */
export function readExamples(spec: Spec, media: Cursor): unknown[] | undefined {
  const named = media
    .at('examples')
    .members()
    .map(reference => {
      try {
        const example = spec.follow(reference);
        return example.get('dataValue') ?? example.get('value');
      } catch (error) {
        // A broken example is no reason to refuse a spec.
        if (error instanceof InputError) return undefined;
        throw error;
      }
    });
  const values = [media.get('example'), ...named].filter(value => value !== undefined);
  return values.length ? values : undefined;
}
