import type { Args } from '../types/args.js';
import { CONNECTION, METHOD, type Client, type Connection, type MethodTag } from './connection.js';
import type { Endpoint } from './endpoint.js';
import { bodyOrThrow } from './HttpError.js';

/** A generated module's actions, by group and method. */
export type EndpointTable = () => Record<string, Record<string, { endpoint: Endpoint }>>;

const mapValues = <From, To>(
  record: Record<string, From>,
  change: (value: From) => To,
): Record<string, To> =>
  Object.fromEntries(Object.entries(record).map(([key, value]) => [key, change(value)]));

/** The api object: `api.<group>.<method>(args)` resolves to the body or rejects with an `HttpError`. */
export function createMethods(table: EndpointTable, connection: Connection): Client {
  const groups = mapValues(table(), group =>
    mapValues(group, ({ endpoint }) => {
      const method = (args?: Args): Promise<unknown> =>
        connection.send(endpoint, args ?? {}, {}).then(bodyOrThrow);
      const tag: MethodTag = {
        get api() {
          return api;
        },
        endpoint,
        connection,
      };
      return Object.assign(method, { [METHOD]: tag });
    }),
  );
  const api: Client = { ...groups, [CONNECTION]: connection };
  return api;
}
