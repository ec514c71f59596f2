import { join, resolve } from 'node:path';
import { readManifestNow } from '../usage/generatedFolders.js';
import type { RenderOptions } from '../generate/RenderOptions.js';
import type { Model, Operation } from '../spec/model.js';
import { schemasOf } from '../spec/schemas/subschemas.js';
import type { App } from '../usage/App.js';
import { traceFields } from '../usage/fields/traceFields.js';
import { realPath } from '../usage/Projects.js';
import type { Use } from '../usage/Use.js';
import { addEntityReads, fieldsIn } from './addEntityReads.js';
import { narrowModel, type Narrowed } from './narrowModel.js';
import { closureOf, requestSchemasOf } from './schemaClosure.js';

interface Options extends RenderOptions {
  /** The generated folder, where it is known. */
  api?: string;
  /** The model is that of a lock by field. */
  isPartial?: boolean;
}

/** The part of a model that an app relies on. */
export function findReliance(
  app: App,
  model: Model,
  uses: Map<Operation, Use[]>,
  { api, isPartial, ...options }: Options,
): Narrowed {
  const used = { ...model, operations: model.operations.filter(each => uses.get(each)?.length) };
  const folder = realPath(resolve(api ?? chooseFolder(app, model)));
  const { prefix, clientParams, entities } = readManifestNow(folder) ?? {};
  const sent = closureOf(used.operations.flatMap(requestSchemasOf), model.schemas);
  const reads = traceFields(app, used, {
    prefix: options.prefix ?? prefix,
    clientParams: options.clientParams ?? clientParams,
    folder,
    uses,
    isSent: ({ owner }) => !('method' in owner) && sent.has(owner),
  });
  // Entities are inferred from a whole spec, so of such a lock, any field may be the library's.
  if (entities && isPartial)
    for (const field of fieldsIn(used.operations.flatMap(schemasOf), model)) reads.add(field);
  else if (entities) addEntityReads(reads, model, entities);
  return narrowModel(used, reads, sent);
}

/** Of the generated folders that the app imports, the one with most of these operations. */
function chooseFolder({ generated, dirs }: App, { operations }: Model): string {
  const routes = new Set(operations.map(({ method, path }) => `${method} ${path}`));
  const [best] = generated
    .flatMap(folder => {
      const listed = readManifestNow(folder)?.generated;
      return listed ? { folder, common: listed.filter(route => routes.has(route)).length } : [];
    })
    .sort((a, b) => b.common - a.common);
  // Where git ignores it, the folder is missing, and its imports lead to one that is only imagined.
  return best?.folder ?? join(dirs[0]!, '.generated');
}
