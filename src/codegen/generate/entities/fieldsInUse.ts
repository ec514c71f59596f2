import type { Model, Schema } from '../../spec/model.js';
import { groupBy } from '../layout.js';
import type { EntityConfig } from './EntityConfig.js';
import { inferEntities } from './inferEntities.js';
import { roleOf } from './operationRoles.js';
import { ShapeGraph, type Node } from './ShapeGraph.js';

/** `owner` is the schema that has it among its `properties`. */
interface Field {
  owner: Schema;
  name: string;
}

export interface FieldsInUse {
  /** Keys, what tells a union's variants apart, and the fields that lead to an entity. */
  read: Field[];
  /** A merge copies values within each group, so an app that reads one of them reads all. */
  alike: Field[][];
}

/** The fields of answers that the runtime relies on under `--entities`. */
export function fieldsInUse(model: Model, config: EntityConfig | true): FieldsInUse {
  const { entities, views } = inferEntities(model, config === true ? {} : config);
  const graph = new ShapeGraph(model.schemas, views);
  for (const operation of model.operations) graph.nodeOf(roleOf(operation, entities).bodies);
  const leading = graph.leading();
  const declared = ({ parts = [] }: Node, name: string): Field[] =>
    parts.filter(({ properties }) => properties?.[name]).map(owner => ({ owner, name }));

  const read = [...leading].flatMap(node => {
    const { entity, fields = [], variants = [] } = node;
    const ways = [...fields].filter(([, field]) => field && leading.has(field));
    return [
      ...(entity ? declared(node, entity.key) : []),
      ...ways.flatMap(([name]) => declared(node, name)),
      ...variants.flatMap(({ node: variant, needs = [], tags = {} }) =>
        [...needs, ...Object.keys(tags)].flatMap(name => declared(variant, name)),
      ),
    ];
  });
  const typed = [...leading].flatMap(node =>
    [...(node.types ?? [])].map(([name, { signature }]) => ({
      group: JSON.stringify([node.entity?.name, name, signature]),
      fields: declared(node, name),
    })),
  );
  const groups = groupBy(typed, ({ group }) => group);
  return { read, alike: groups.map(([, members]) => members.flatMap(({ fields }) => fields)) };
}
