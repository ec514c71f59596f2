import type { Operation, Schema } from '../../spec/model.js';
import { inOrder, type Use } from '../Use.js';

/** A field of an object's schema, or a response header of an operation. */
export interface Field {
  owner: Schema | Operation;
  name: string;
}

/** Where an app relies on each field. */
export class Reads {
  private readonly uses = new Map<Field['owner'], Map<string, Set<Use>>>();

  /** A field that only the library reads has no `places`. */
  add({ owner, name }: Field, ...places: Use[]): void {
    const byName = this.uses.get(owner) ?? new Map<string, Set<Use>>();
    const known = byName.get(name) ?? new Set<Use>();
    for (const place of places) known.add(place);
    this.uses.set(owner, byName.set(name, known));
  }

  has({ owner, name }: Field): boolean {
    return this.uses.get(owner)?.has(name) ?? false;
  }

  of(fields: Field[]): Use[] {
    return inOrder(
      fields.flatMap(({ owner, name }) => [...(this.uses.get(owner)?.get(name) ?? [])]),
    );
  }
}
