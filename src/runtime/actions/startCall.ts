import { requireSlice } from '../cache/findSlice.js';
import { pathArgs } from '../cache/routes.js';
import { argsKey } from '../data/argsKey.js';
import { clone } from '../data/clone.js';
import { describe } from '../data/describe.js';
import type { Args } from '../types/args.js';
import type { Dispatchable } from '../types/dispatch.js';
import type { Blocker } from './blockers.js';
import { Caller } from './Caller.js';
import { askBlocker } from './callHistory.js';
import { command } from './command.js';
import { Flight } from './Flight.js';
import { argsOf, type Plan } from './plan.js';
import type { Runtime } from './runtime.js';
import type { IdOption } from './StagedAction.js';

export interface CallRequest {
  plan: Plan;
  /** As they were given, which may be undefined. */
  args: unknown;
  blocker?: Blocker | undefined;
  /** Join an equal call in flight, whatever the action's `concurrency`. */
  alwaysShare?: boolean;
  insideRefresh?: boolean;
}

export const callCommand = (request: CallRequest): Dispatchable<unknown> =>
  command(runtime => startCall(runtime, request)?.promise ?? false, request);

/** Starts a call or joins one. Returns undefined if it is blocked and none is in flight. */
export function startCall(runtime: Runtime, request: CallRequest): Caller | undefined {
  const { plan, blocker, insideRefresh } = request;
  const { constant, options, isRead } = plan;
  const { concurrency = isRead ? 'share' : 'all' } = options;
  const target = plan.source.bind(runtime.apis);
  // A copy, since the request is built later and its caller may go on to change the object.
  const given = argsOf(plan, request.args);
  const args = plan.source.endpoint ? clone(given) : given;
  const shares = concurrency === 'share' || request.alwaysShare;
  const json = isRead || shares ? argsKey(args) : undefined;
  const id = callId(plan, args, json);
  // The call in flight may be the very one that waits for this refresh.
  const joinable = (insideRefresh ? undefined : runtime.flights.get(id)) ?? [];

  if (blocker) {
    const slice = requireSlice(runtime.store.getState(), `${constant}'s blocker`);
    if (!askBlocker(blocker, slice.history, id)) {
      const flight = joinable.at(-1);
      return flight && Caller.waitingFor(flight);
    }
  }
  if (options.cycleId !== undefined || options.optimistic) {
    requireSlice(runtime.store.getState(), `${constant}'s cycleId or optimistic option`);
  }
  if (shares) {
    for (const flight of joinable) {
      if (flight.isSameCall(plan, json)) return new Caller(flight, options).start();
    }
  }
  const cycleId = options.cycleId === undefined ? undefined : readId(plan, 'cycleId', args);
  if (concurrency === 'latest') for (const flight of joinable) flight.abort();
  const flight = new Flight(runtime, request, { target, args, json, id, cycleId });
  return flight.takeOff(new Caller(flight, options));
}

export function callId(plan: Plan, args: unknown, json?: string): string {
  const { constant, options, isRead, source } = plan;
  if (options.id !== undefined) return readId(plan, 'id', args);
  if (isRead) return `${constant}(${json ?? argsKey(args)})`;
  // Not all the arguments, so that no password lands in the state.
  return `${constant}(${argsKey(source.endpoint ? pathArgs(source.endpoint, args as Args) : {})})`;
}

function readId({ constant, options }: Plan, name: 'id' | 'cycleId', args: unknown): string {
  const option = options[name] as IdOption<unknown>;
  const id: unknown = typeof option === 'function' ? option(constant, args) : option;
  if (process.env.NODE_ENV !== 'production' && typeof id !== 'string' && typeof id !== 'number') {
    throw new Error(
      `${constant}: the ${name} function must return a string, got ${describe(id)}. It is called as \`(constant, args)\`.`,
    );
  }
  return `${id}`;
}
