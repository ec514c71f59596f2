// Gives each operation that fits a pattern its part in the state. The patterns are a collection with
// its item path, a further list of the same items (`/pets/search`), and a single document (`/me`).
import type { CollectionDefinition, Role } from '../../../runtime/mock/definition.js';
import type { Model, Operation } from '../../spec/model.js';
import { defined } from '../../spec/records.js';
import { listIn, objectsIn } from '../../spec/resources/envelopes.js';
import { answerOf, fieldsOf, itemsOf, type Schemas } from '../../spec/resources/fields.js';
import { findResources } from '../../spec/resources/findResources.js';
import { nounOf, shapeOf } from '../../spec/resources/paths.js';
import type { Read, Resource } from '../../spec/resources/Resource.js';
import { groupBy } from '../layout.js';
import { describeCollection } from './describeCollection.js';
import { describeRole, type Subject } from './describeRole.js';
import type { MockSchemas } from './MockSchemas.js';

export interface StatePlan {
  collections: CollectionDefinition[];
  roles: Map<Operation, Role>;
}

const ON_ITEM: Record<string, Role['does']> = {
  GET: 'read',
  PUT: 'replace',
  PATCH: 'update',
  POST: 'update',
  DELETE: 'remove',
};

const parentOf = (shape: string): string => shape.replace(/\/[^/]*$/, '');

export function planState(model: Model, converter: MockSchemas): StatePlan {
  const { schemas } = model;
  const plan: StatePlan = { collections: [], roles: new Map() };
  const byShape = new Map(groupBy(model.operations, ({ path }) => shapeOf(path)));
  const resources = withListsAtItemPaths(findResources(model), schemas);
  const indexes = new Map<Resource, number>();

  const add = (resource: Resource, item: Read | undefined, lists: Read[]) => {
    const definition = describeCollection(resource, item, lists, schemas, converter);
    const subject: Subject = {
      collection: plan.collections.push(definition) - 1,
      shape: resource.shape,
      key: definition.key,
      at: item?.at ?? [],
      name: (item ?? lists[0])?.name,
      fields: new Set(
        [item, lists[0]].flatMap(read => (read ? [...fieldsOf(read.schema, schemas).keys()] : [])),
      ),
    };
    indexes.set(resource, subject.collection);
    const assign = (operation: Operation, does: Role['does'] | undefined, list?: Read): void => {
      if (does && !plan.roles.has(operation))
        plan.roles.set(operation, defined(describeRole(operation, does, subject, list, schemas)));
    };
    return { subject, assign };
  };

  const isViewOf = (view: Resource, { shape, item, list }: Resource): boolean =>
    !view.onItem.length &&
    view.list?.name !== undefined &&
    view.list.name === (item ?? list)?.name &&
    !view.shape.endsWith('{}') &&
    parentOf(view.shape) === shape &&
    view.shape !== shape;
  const owners = resources.filter(
    view => !resources.some(owner => owner.onItem.length && isViewOf(view, owner)),
  );
  const subjects = owners.map(resource => {
    const { onCollection, onItem } = resource;
    const views = onItem.length ? resources.filter(view => isViewOf(view, resource)) : [];
    const lists = [resource, ...views].flatMap(({ list }) => list ?? []);
    const posts = onCollection.filter(operation => isCreation(operation, schemas));
    const written = [...posts, ...onItem.filter(({ method }) => method === 'PUT')];
    const item =
      resource.item ??
      written.map(operation => objectRead(operation, schemas)).find(read => read && !lists.length);
    const { subject, assign } = add(resource, item, lists);

    for (const list of lists) assign(list.operation, 'list', list);
    for (const operation of posts) assign(operation, 'create');
    for (const operation of onItem) assign(operation, ON_ITEM[operation.method]);
    // `PUT /pet`, with the key in the body.
    for (const operation of onCollection.filter(each => /^(PUT|PATCH)$/.test(each.method))) {
      const sent = fieldsOf(operation.requestBody?.content[0]?.schema ?? {}, schemas);
      if (subject.key !== undefined && sent.has(subject.key))
        assign(operation, ON_ITEM[operation.method]);
    }
    return { resource, subject, assign };
  });

  // `POST /pets/{petId}/adoption` answers with that pet, though what it does to it is unknown.
  const byItemShape = new Map(subjects.map(each => [`${each.resource.shape}/{}`, each]));
  for (const operation of model.operations) {
    const { subject, assign } = byItemShape.get(parentOf(shapeOf(operation.path))) ?? {};
    const isSame =
      subject?.name !== undefined && objectRead(operation, schemas)?.name === subject.name;
    if (isSame && operation.kind === 'write' && !operation.responses['201'])
      assign?.(operation, 'read');
  }

  for (const [shape, operations] of byShape) {
    const free = operations.filter(operation => !plan.roles.has(operation));
    const item = free
      .map(each => (each.method === 'GET' ? objectRead(each, schemas) : undefined))
      .find(Boolean);
    const writes = free.filter(
      ({ method, requestBody }) => /^(PUT|PATCH)$/.test(method) && requestBody,
    );
    if (!item || !writes.length) continue;
    const { assign } = add({ shape, parents: 0, onCollection: [], onItem: [] }, item, []);
    delete plan.collections.at(-1)!.key;
    for (const operation of [item.operation, ...writes])
      assign(operation, ON_ITEM[operation.method]);
  }

  // `/owners/{id}/pets` has pets whose own paths are `/pets/{petId}`.
  for (const nested of owners.filter(
    ({ parents, onItem, list }) => parents && !onItem.length && list?.name,
  )) {
    const home = owners.find(
      ({ parents, item, key }) => !parents && key && item?.name === nested.list?.name,
    );
    if (!home) continue;
    const collection = indexes.get(home)!;
    const { key, parameter } = plan.collections[collection]!;
    Object.assign(plan.collections[indexes.get(nested)!]!, {
      key,
      parameter,
      home: { collection, address: home.shape },
    });
  }
  return plan;
}

/** `GET /tags/{tag}` may be a list of its own, and no item. */
function withListsAtItemPaths(resources: Resource[], schemas: Schemas): Resource[] {
  const byShape = new Map(resources.map(resource => [resource.shape, resource]));
  for (const resource of resources.filter(({ key }) => key === undefined)) {
    const operation = resource.onItem.find(({ method }) => method === 'GET');
    const list = operation && listIn(answerOf(operation) ?? {}, nounOf(operation.path), schemas);
    if (!operation || !list) continue;
    const shape = shapeOf(operation.path);
    const { onItem = [], item, key } = byShape.get(shape) ?? {};
    const onCollection = resource.onItem;
    Object.assign(resource, { onItem: [], item: undefined });
    byShape.set(shape, {
      shape,
      parents: resource.parents + 1,
      onCollection,
      onItem,
      item,
      key,
      list: { ...list, operation },
    });
  }
  return [...byShape.values()].filter(({ onItem, list }) => onItem.length > 0 || list);
}

/** The object that an operation answers with, out of any envelope. */
function objectRead(operation: Operation, schemas: Schemas): Read | undefined {
  const objects = objectsIn(answerOf(operation) ?? {}, nounOf(operation.path), schemas);
  const object =
    objects.find(({ schema }) => fieldsOf(schema, schemas).has('id')) ?? objects.at(-1);
  return object && { ...object, operation };
}

/** A POST of one item. One that sends or gets a list is a batch or a search. */
const isCreation = (operation: Operation, schemas: Schemas): boolean =>
  operation.method === 'POST' &&
  operation.kind === 'write' &&
  ![operation.requestBody?.content[0]?.schema, answerOf(operation)].some(
    schema => schema && itemsOf(schema, schemas),
  );
