import type { MockDefinition } from '../../../runtime/mock/definition.js';
import type { Model } from '../../spec/model.js';
import { withoutStreams } from '../../spec/streams/itemsOf.js';
import { int64Places, NO_PLACE } from '../int64Places.js';
import type { RenderOptions } from '../RenderOptions.js';
import { describeRoute } from './describeRoute.js';
import { MockSchemas } from './MockSchemas.js';
import { StatePlan } from './StatePlan.js';

/** All that a mock needs of a model. */
export function describeApi(model: Model, options: RenderOptions = {}): MockDefinition {
  const { schemas } = model;
  const requests = new MockSchemas(schemas, 'request');
  const responses = new MockSchemas(schemas, 'response');
  const { collections, roles } = new StatePlan(withoutStreams(model), responses);
  // Where nothing in a request tells a variant from its operation, the first is taken.
  const operations = model.operations.toSorted((a, b) => Number(!!a.variant) - Number(!!b.variant));
  const routes = operations.map(operation =>
    describeRoute(operation, roles.get(operation), { schemas, requests, responses, options }),
  );
  const requestSchemas = requests.entries();
  // `sample` takes any name. One that only requests use has the fields of a request.
  const responseSchemas = responses.entries(
    Object.keys(schemas).filter(name => !requests.referenced.has(name)),
  );

  const converted = [...requests.origins, ...responses.origins];
  const hasDigits = converted.some(([, origin]) => origin.asString);
  const { places, roots } = int64Places(
    hasDigits ? converted.map(([, origin]) => origin) : [],
    schemas,
  );
  roots.forEach((int64, index) => {
    const [schema] = converted[index]!;
    if (int64 !== NO_PLACE) schema.notes = { ...schema.notes, int64 };
  });

  const servers = [...model.servers, ...operations.flatMap(({ servers = [] }) => servers)];
  return {
    bases: [...new Set(servers.map(url => url.replace(/^([^/]*\/\/)?[^/]*|\/$/g, '')))].filter(
      Boolean,
    ),
    queryKeys: Object.values(model.securitySchemes).flatMap(scheme =>
      scheme.type === 'apiKey' && scheme.in === 'query' ? scheme.name : [],
    ),
    routes,
    collections,
    requestSchemas,
    responseSchemas,
    int64: places,
  };
}
