import type { ApiDefinition, Endpoint } from '../../http/endpoint.js';
import type { OperationShape } from './Shape.js';

// Filled as actions are defined, since an entry may come from `hydrate` with no call of its action.
const shapes = /* @__PURE__ */ new WeakMap<ApiDefinition, Map<string, OperationShape>>();

/** Records what an operation's bodies hold. It brings no merging code into a bundle. */
export function withShape(endpoint: Endpoint, shape: OperationShape = {}): Endpoint {
  const { api, constant } = endpoint;
  shapes.set(api, (shapes.get(api) ?? new Map()).set(constant, shape));
  return endpoint;
}

/** Undefined for an action that has not been loaded. */
export const shapeOf = (api: ApiDefinition, constant: string): OperationShape | undefined =>
  shapes.get(api)?.get(constant);
