import type { EntityConfig } from '../generate/entities/EntityConfig.js';
import { fieldsInUse } from '../generate/entities/fieldsInUse.js';
import { unlessRefused } from './unlessRefused.js';
import type { Model, Schema } from '../spec/model.js';
import type { Reads } from '../usage/fields/Reads.js';
import { closureOf } from './schemaClosure.js';

interface Field {
  owner: Schema;
  name: string;
}

/** Adds what the library reads for the app under `--entities`: keys, and what a merge brings to a screen. */
export function addEntityReads(reads: Reads, model: Model, config: EntityConfig | true): void {
  // The config is for the new spec, and may name a schema that the old one lacks.
  const { read, alike } =
    unlessRefused(() => fieldsInUse(model, config)) ?? fieldsInUse(model, true);
  const beneath = (fields: Field[]): Field[] =>
    fieldsIn(
      fields.map(({ owner, name }) => owner.properties![name]!),
      model,
    );

  const shown = alike.map(group => ({ group, seen: group.filter(field => reads.has(field)) }));
  for (const { group, seen } of shown.filter(({ seen }) => seen.length > 0)) {
    const names = new Set(beneath(seen).flatMap(field => (reads.has(field) ? field.name : [])));
    const copied = [...group, ...beneath(group).filter(({ name }) => names.has(name))];
    for (const field of copied.filter(each => !reads.has(each)))
      reads.add(field, ...reads.of(seen));
  }
  for (const field of read) reads.add(field);
}

/** Every field of some schemas, at any depth. */
export const fieldsIn = (roots: Schema[], { schemas }: Model): Field[] =>
  [...closureOf(roots, schemas)].flatMap(owner =>
    Object.keys(owner.properties ?? {}).map(name => ({ owner, name })),
  );
