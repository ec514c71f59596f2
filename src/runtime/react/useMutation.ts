import { useCallback, useEffect, useMemo, useRef, useState } from 'react';
import type { Caller } from '../actions/Caller.js';
import { checkActionOptions } from '../actions/checkOptions.js';
import type { OperationTypes, Typed, WithArgs } from '../actions/operationTypes.js';
import { createPlan, planOf } from '../actions/plan.js';
import type { Call, StagedActionOptions } from '../actions/StagedAction.js';
import { startCall } from '../actions/startCall.js';
import type { InvalidationTargets } from '../cache/invalidate.js';
import { isAborted } from '../http/failure.js';
import { useRuntime } from './useRuntime.js';

/** The latest call's state. `status` narrows `data` and `error`. */
export type MutationState<Data, Failure> = { reset: () => void } & (
  | { status: 'idle' | 'pending'; data: undefined; error: undefined }
  | { status: 'success'; data: Data; error: undefined }
  | { status: 'error'; data: undefined; error: Failure }
);

const IDLE = { status: 'idle', data: undefined, error: undefined };

/** A function that dispatches the action, and the state of its latest call. */
export function useMutation<Op extends OperationTypes, Targets extends InvalidationTargets>(
  action: Typed<Op>,
  options?: StagedActionOptions<NoInfer<Op>, Targets>,
): [(...args: WithArgs<Op['args']>) => Call<Op>, MutationState<Op['body'], Op['failure']>];
export function useMutation(
  action: unknown,
  options: StagedActionOptions<OperationTypes> = {},
): unknown {
  const plan = planOf(action, 'useMutation');
  if (process.env.NODE_ENV !== 'production') checkActionOptions(plan.constant, options);
  const { runtime } = useRuntime('useMutation');
  const [state, setState] = useState<object>(IDLE);
  const caller = useRef<Caller>(undefined);
  const latest = useRef({ plan, options });
  useEffect(() => {
    latest.current = { plan, options };
  });

  const reset = useCallback(() => {
    caller.current = undefined;
    setState(IDLE);
  }, []);

  // The last user's answer must not outlive a reset, unless this very call is what resets.
  useEffect(() => {
    const listener = (dispatched: object, isReset: boolean): void => {
      // A 401 is nobody's data, and is often what brought the reset about.
      if (!isReset || !caller.current || caller.current.flight.context.unauthorized) return;
      const { meta } = dispatched as { meta?: { requestId?: string } };
      if (meta?.requestId !== caller.current.flight.requestId) reset();
    };
    runtime.listeners.add(listener);
    return () => void runtime.listeners.delete(listener);
  }, [runtime, reset]);

  const run = useCallback(
    (args: unknown) => {
      const { constant, source, options: own } = latest.current.plan;
      const adjusted = createPlan(constant, source, { ...own, ...latest.current.options });
      const started = startCall(runtime, { plan: adjusted, args }) as Caller;
      caller.current = started;
      setState({ ...IDLE, status: 'pending' });
      started.onEnd(({ body, response }) => {
        if (caller.current !== started) return;
        if (started.succeeded) setState({ ...IDLE, status: 'success', data: body });
        else setState(isAborted(response) ? IDLE : { ...IDLE, status: 'error', error: response });
      });
      return started.promise;
    },
    [runtime],
  );
  return [run, useMemo(() => ({ ...state, reset }), [state, reset])];
}
