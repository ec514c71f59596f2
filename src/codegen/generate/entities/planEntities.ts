import type { Model, Operation } from '../../spec/model.js';
import { literal } from '../literal.js';
import type { Entity } from './Entity.js';
import type { EntityConfig } from './EntityConfig.js';
import { inferEntities } from './inferEntities.js';
import { roleOf, type Role } from './operationRoles.js';
import { ShapeGraph, type Node } from './ShapeGraph.js';
import { objectOf, ShapePrinter } from './ShapePrinter.js';
import { summarize } from './summarize.js';

/** All that `--entities` adds to a generated module. Each shape is code. */
export interface EntityPlan {
  summary: string[];
  /** The shapes that the others refer to. */
  declarations: string[];
  /** An `OperationShape` for each operation that can hold or change an entity. */
  operations: Map<Operation, string>;
  /** The shape of each entity's own schema. */
  handles: Map<Entity, string>;
}

/** It infers from the `whole` spec, so that a filter cannot hide what speaks against an entity. */
export function planEntities(whole: Model, model: Model, config: EntityConfig | true): EntityPlan {
  const inference = inferEntities(whole, config === true ? {} : config);
  const graph = new ShapeGraph(whole.schemas, inference.views);
  const roles = model.operations.map(operation => {
    const role = roleOf(operation, inference.entities);
    return { ...role, operation, node: graph.nodeOf(role.bodies) };
  });
  const isKept = ({ name }: { name: string }): boolean => name in model.schemas;
  const entities = inference.entities.filter(isKept);
  const views = entities.map(entity => [entity, graph.viewOf(entity)] as const);
  const roots = [...roles.flatMap(({ node }) => node ?? []), ...views.map(([, view]) => view)];
  const printer = new ShapePrinter(roots, graph.leading());

  const signatureOf = ({ bodies, isWhole }: Role): string | undefined => {
    const signatures = new Set(bodies.map(body => graph.signatures.of([body])));
    return isWhole && signatures.size === 1 ? [...signatures][0] : undefined;
  };
  const ofItemReads = new Set(
    roles.filter(({ operation }) => operation.kind === 'read').map(signatureOf),
  );
  const describe = (role: Role & { operation: Operation; node?: Node | undefined }): string => {
    const { operation, about, except } = role;
    const body = printer.print(role.node);
    const isWrite = operation.kind === 'write';
    const signature = signatureOf(role);
    const type = body && signature && ofItemReads.has(signature) && printer.number(signature);
    const shapedBy = operation.parameters.filter(each => each.in === 'query').map(({ key }) => key);
    const list = (items: unknown[]): string => (items.length ? literal(items) : '');
    return objectOf([
      ['body', body],
      ['type', type ? String(type) : ''],
      ['shapedBy', type && isWrite ? list(shapedBy) : ''],
      ['about', body || isWrite ? list(about) : ''],
      ['except', body && list(except)],
    ]);
  };
  const described = roles.map(role => [role.operation, describe(role)] as const);
  return {
    summary: summarize(
      { ...inference, entities, candidates: inference.candidates.filter(isKept) },
      model,
    ),
    operations: new Map(described.filter(([, shape]) => shape !== '{}')),
    handles: new Map(views.map(([entity, view]) => [entity, printer.print(view) as string])),
    declarations: printer.declarations(),
  };
}
