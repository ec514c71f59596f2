import type { Endpoint } from '../http/endpoint.js';
import type { Args } from '../types/args.js';
import type { Route } from './slice.js';

interface Template {
  /** A fixed segment, or the names of the parameters in one. */
  segments: (string | string[])[];
  params: string[];
}

const templates = /* @__PURE__ */ new WeakMap<Endpoint, Template>();

const paramsIn = (text: string): string[] =>
  Array.from(text.matchAll(/\{([^{}]+)\}/g), match => match[1] as string);

function templateOf(endpoint: Endpoint): Template {
  let template = templates.get(endpoint);
  if (!template) {
    const segments = endpoint.path
      .replace(/[?#].*/, '')
      .split('/')
      .filter(Boolean)
      .map(segment => (paramsIn(segment).length ? paramsIn(segment) : segment));
    template = { segments: [endpoint.api.id, ...segments], params: paramsIn(endpoint.path) };
    templates.set(endpoint, template);
  }
  return template;
}

export const pathArgs = (endpoint: Endpoint, args: Args): Args =>
  Object.fromEntries(templateOf(endpoint).params.map(name => [name, args[name]]));

export const routeOf = (endpoint: Endpoint, args: Args): Route =>
  templateOf(endpoint).segments.map(segment =>
    typeof segment === 'string' ? segment : `{${segment.map(name => args[name]).join('')}}`,
  );

const isParam = (segment: string | undefined): boolean => segment?.[0] === '{';

// A parameter that the client fills in has no value here, so it may be any.
const isSamePlace = (a: string, b: string): boolean =>
  a === b || isParam(a) !== isParam(b) || a === '{}' || b === '{}';

/** Whether a successful write makes a read stale: one's path must be a prefix of the other's. */
export function touches(method: string, write: Route, read: Route): boolean {
  for (let i = Math.min(write.length, read.length); i--;) {
    if (!isSamePlace(write[i] as string, read[i] as string)) return false;
  }
  // Adding to a collection does not change the items that are in it.
  return !(method === 'POST' && !isParam(write.at(-1)) && isParam(read[write.length]));
}
