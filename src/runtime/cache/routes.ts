import type { Endpoint } from '../http/endpoint.js';
import type { Args } from '../types/args.js';
import type { Route } from './slice/slice.js';

/** A fixed segment, or the names of the parameters in one. */
type Segment = string | string[];

const templates = /* @__PURE__ */ new WeakMap<Endpoint, Segment[]>();

function templateOf(endpoint: Endpoint): Segment[] {
  let template = templates.get(endpoint);
  if (!template) {
    const segments = endpoint.path
      .replace(/[?#].*/, '')
      .split('/')
      .filter(Boolean);
    template = segments.map(
      text => text.match(/{[^{}]+}/g)?.map(name => name.slice(1, -1)) ?? text,
    );
    templates.set(endpoint, template);
  }
  return template;
}

export function routeOf(endpoint: Endpoint, args: Args): Route {
  const route = [endpoint.api.id];
  for (const segment of templateOf(endpoint)) {
    const value = typeof segment === 'string' ? '' : segment.map(name => args[name]).join('');
    if (typeof segment === 'string') route.push(segment);
    else if (!endpoint.slashed?.includes(segment[0] as string)) route.push(`{${value}}`);
    // A resource name such as `shelves/1/books/2` has a collection and an id in turn.
    else route.push(...value.split('/').map((part, index) => (index % 2 ? `{${part}}` : part)));
  }
  // Without the spare room that `push` leaves, since an entry keeps it.
  return route.slice();
}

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

/** Whether a read is of exactly this place, or of one beneath it. */
export const isBeneath = (place: Route, read: Route): boolean =>
  place.every((segment, index) => segment === read[index]);
