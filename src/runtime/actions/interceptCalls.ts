import type { Dispatch } from 'redux';
import { isCommand } from './command.js';
import type { CallRequest } from './startCall.js';

/** A `dispatch` that hands each staged call to `onCall`, even those made by a thunk that it runs. */
export function interceptCalls(
  dispatch: Dispatch,
  onCall: (request: CallRequest) => unknown,
): Dispatch {
  const intercepting = (action: unknown): unknown => {
    if (isCommand(action) && action.request) return onCall(action.request);
    if (typeof action !== 'function') return dispatch(action as never);
    const thunk = (_: unknown, ...rest: unknown[]): unknown => action(intercepting, ...rest);
    return dispatch(Object.assign(thunk, action) as never);
  };
  return intercepting as Dispatch;
}
