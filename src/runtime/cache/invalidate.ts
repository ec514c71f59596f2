import { command } from '../actions/command.js';
import type { OperationTypes, Typed } from '../actions/operationTypes.js';
import { readPlanOf, type Plan } from '../actions/plan.js';
import type { Runtime } from '../actions/runtime.js';
import { argsKey } from '../data/argsKey.js';
import { describe } from '../data/describe.js';
import type { Args } from '../types/args.js';
import type { Dispatchable } from '../types/dispatch.js';
import { findSlice, requireSlice } from './findSlice.js';
import { touches } from './routes.js';
import type { Route } from './slice.js';
import { INVALIDATED } from './sliceActions.js';
import { forEach } from './trie.js';

/** A read action for all its entries, or a pair for those whose arguments include the given ones. */
type InvalidationTarget = Typed<unknown> | readonly [action: Typed<unknown>, args: unknown];

export type InvalidationTargets = readonly InvalidationTarget[];

/** Where a pair has a key that its read lacks, a sentence that the targets cannot match. */
export type TargetCheck<Targets extends InvalidationTargets> = NoInfer<
  [UnknownKeys<Targets[number]>] extends [never]
    ? unknown
    : `Unknown argument "${UnknownKeys<Targets[number]>}"`
>;

type UnknownKeys<Target> = Target extends readonly [Typed<{ args: infer Args }>, infer Given]
  ? Given extends object
    ? Exclude<keyof Given, keyof NonNullable<Args>> & string
    : never
  : never;

export type ReadMatcher = (read: { key: string; route?: Route | undefined }) => boolean;

/** Makes a read's cached bodies stale: all, or those whose arguments include `args`. */
export function invalidate<Op extends OperationTypes>(
  action: Typed<Op>,
  args?: Partial<NoInfer<Op['args']>>,
): Dispatchable<void> {
  const matches = matchTarget([action, args], 'invalidate');
  return command(runtime => {
    requireSlice(runtime.store.getState(), 'invalidate');
    runtime.store.dispatch({ type: INVALIDATED, keys: outdate(runtime, matches) });
  });
}

/** Tells the reads in flight and in use that they are out of date. Returns the entries' keys. */
export function outdate(runtime: Runtime, matches: ReadMatcher): string[] {
  for (const [flight, read] of runtime.reads) if (matches(read)) flight.isOutdated = true;
  runtime.queries?.outdate(matches);
  const keys: string[] = [];
  forEach(findSlice(runtime.store.getState())?.entries ?? [], entry => {
    if (matches(entry)) keys.push(entry.key);
  });
  return keys;
}

/** Which reads a call's success makes stale, if any. */
export function matchAfterSuccess(
  { constant, options: { invalidates }, source: { endpoint }, isRead }: Plan,
  call: { args: unknown; body: unknown; route: Route | undefined; patched: string[] },
): ReadMatcher | undefined {
  const { args, body, route, patched } = call;
  if (invalidates) {
    const targets = typeof invalidates === 'function' ? invalidates(args, body) : invalidates;
    if (process.env.NODE_ENV !== 'production' && !Array.isArray(targets)) {
      throw new Error(
        `${constant}: invalidates must give an array, got ${describe(targets)}. Write \`[listPets, [getPetById, { petId }]]\`.`,
      );
    }
    const matchers = targets.map(target => matchTarget(target, `${constant}: invalidates`));
    return read => matchers.some(matches => matches(read));
  }
  if (isRead || !(route || patched.length)) return undefined;
  // What a write patched is something that it changes, wherever the path is.
  return read =>
    patched.includes(read.key) ||
    !!(endpoint && route && read.route && touches(endpoint.method, route, read.route));
}

function matchTarget(target: InvalidationTarget, label: string): ReadMatcher {
  const [action, args] = (Array.isArray(target) ? target : [target]) as [unknown, unknown?];
  const prefix = `${readPlanOf(action, label).cacheName}(`;
  // Through JSON, to compare like with like: a key holds its arguments as JSON.
  const wanted: unknown = args === undefined ? {} : JSON.parse(argsKey(args));
  const includesWanted = (json: string): boolean => {
    if (typeof wanted !== 'object' || !wanted) return json === argsKey(wanted);
    const given = JSON.parse(json) as Args | null;
    return Object.entries(wanted).every(
      ([name, value]) => argsKey(value) === argsKey(given?.[name]),
    );
  };
  return ({ key }) => key.startsWith(prefix) && includesWanted(key.slice(prefix.length, -1));
}
