import type { Scheme } from '../../runtime/http/endpoint.js';
import type { Model, Operation, SecurityScheme } from '../spec/model.js';

// A client certificate is the platform's to send.
const isOurs = (scheme: SecurityScheme | undefined): boolean =>
  scheme !== undefined && scheme.type !== 'mutualTLS';

/** The schemes that take a credential from `auth`. */
export const schemesOf = ({ securitySchemes }: Model): [name: string, scheme: SecurityScheme][] =>
  Object.entries(securitySchemes).filter(([, scheme]) => isOurs(scheme));

/** The combinations of those that an operation may be sent. */
export const alternativesOf = ({ security }: Operation, { securitySchemes }: Model): string[][] =>
  security
    .map(one => Object.keys(one).filter(name => isOurs(securitySchemes[name])))
    .filter(names => names.length > 0);

export function toScheme(scheme: SecurityScheme): Scheme {
  if (scheme.type === 'apiKey') return { in: scheme.in, name: scheme.name };
  if (scheme.type === 'http') return { prefix: scheme.scheme };
  return { prefix: scheme.type === 'basic' ? 'Basic' : 'Bearer' };
}
