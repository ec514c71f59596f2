import { pathToFileURL } from 'node:url';
import { defaultKind } from '../../runtime/http/defaultKind.js';
import type { Model, Operation } from './model.js';
import { nameOperations, type Naming } from './names/nameOperations.js';
import { checkOverrides, type OperationOverrides } from './operations/checkOverrides.js';
import { listOperations } from './operations/listOperations.js';
import { readRequestBody, readResponses } from './operations/readBodies.js';
import { mergeParameters, readParameters } from './operations/readParameters.js';
import { readSecurity, readSecuritySchemes } from './operations/readSecurity.js';
import { readServers } from './operations/readServers.js';
import { surveyDocument } from './read/surveyDocument.js';
import { readVersion } from './readVersion.js';
import { byText, defined } from './records.js';
import { SchemaReader } from './schemas/SchemaReader.js';
import { Spec } from './Spec.js';
import { upgradeOperation, upgradeRoot } from './upgradeSwagger.js';
import type { Warning } from './Warning.js';

export interface ModelOptions {
  operations?: OperationOverrides;
}

export interface BuiltModel {
  model: Model;
  warnings: Warning[];
}

/** The model of a spec that is one parsed document, which it leaves unchanged. */
export function buildModel(document: unknown, options: ModelOptions = {}): BuiltModel {
  surveyDocument(document, 'the spec', Infinity);
  const source = { url: pathToFileURL('spec'), label: 'the spec', value: document };
  return modelOf(new Spec(source), options);
}

export function modelOf(spec: Spec, options: ModelOptions): BuiltModel {
  const version = readVersion(spec);
  const root = version === '2.0' ? upgradeRoot(spec) : spec.root;
  const reading = { spec, schemas: new SchemaReader(spec, version) };
  const servers = readServers(root);
  const securitySchemes = readSecuritySchemes(spec, root);

  const listed = listOperations(spec);
  const overrides = checkOverrides(options.operations ?? {}, listed);
  const namings = nameOperations(
    listed.map(({ method, path, at }) => ({
      method,
      path,
      operationId: at.text('operationId'),
      tags: at.texts('tags'),
      chosenName: overrides.get(`${method} ${path}`)?.name,
    })),
  );

  const operations = listed.map((operation, index): Operation => {
    const { method, path, at, pathItem } = operation;
    const { names, wanted } = namings[index] as Naming;
    if (wanted) {
      spec.warn(
        at,
        `The name ${wanted} is reserved or collides with another, so this is ${names.action}. "operations" in the config can rename it.`,
      );
    }
    const merged = mergeParameters(spec, operation);
    const current = version === '2.0' ? upgradeOperation(spec, at, merged) : at;
    const declared = version === '2.0' ? current.at('parameters').items() : merged;
    const ownServers = [current, pathItem].map(readServers).find(list => list.length);
    return defined({
      names,
      method,
      path,
      kind: overrides.get(`${method} ${path}`)?.kind ?? defaultKind(method),
      tags: at.texts('tags'),
      summary: at.prose('summary'),
      description: at.prose('description'),
      deprecated: at.flag('deprecated') || undefined,
      parameters: readParameters(reading, operation, declared),
      ...readRequestBody(reading, current, method),
      responses: readResponses(reading, current),
      security: readSecurity(spec, at, securitySchemes),
      servers: ownServers?.join() === servers.join() ? undefined : ownServers,
    });
  });

  const info = spec.root.at('info');
  const model: Model = {
    title: info.prose('title') ?? '',
    version: info.text('version') ?? '',
    servers,
    securitySchemes,
    operations: operations.sort((a, b) => byText(a.names.action, b.names.action)),
    schemas: reading.schemas.finish(),
  };
  return { model, warnings: spec.warnings };
}
