import type { ClientOptions } from './clientOptions.js';
import { CONNECTION, type Client } from './connection.js';
import { createConnection } from './createConnection.js';
import { createMethods, type EndpointTable } from './createMethods.js';
import type { ApiDefinition } from './endpoint.js';

// The generated functions of the same names type the options, for one API and the app's state.

export const createClient = (api: ApiDefinition, options?: object): Client => ({
  [CONNECTION]: createConnection(api, options as ClientOptions),
});

export const createApi = (api: ApiDefinition, table: () => object, options?: object): never =>
  createMethods(table as EndpointTable, createConnection(api, options as ClientOptions)) as never;
