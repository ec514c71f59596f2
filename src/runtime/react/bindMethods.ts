import type { Dispatch } from 'redux';
import { MONITORED_VALUE_CHANGED } from '../actions/GeneralConstants.js';
import { describe } from '../data/describe.js';
import { toJson } from '../data/toJson.js';
import type { Config, Props } from './containerConfig.js';

/** A container's function props. They are made once, and each call sees the latest props. */
export function bindMethods(
  label: string,
  { methods = {}, quickMethods = {} }: Config,
  dispatch: Dispatch,
  latestProps: () => Props,
): Props {
  const bound: Props = {
    monitor(id: string, props: unknown, state: unknown): void {
      dispatch({ type: MONITORED_VALUE_CHANGED, id, props: toJson(props), state: toJson(state) });
    },
  };
  for (const [key, creator] of Object.entries(quickMethods)) {
    bound[key] = (args: unknown) => dispatch(creator(args) as never);
  }
  for (const [key, method] of Object.entries(methods)) {
    bound[key] = (...args: unknown[]) => {
      const run = method(dispatch, latestProps());
      if (typeof run === 'function') return run(...args) as unknown;
      throw new Error(
        `${label}: methods.${key} must return a function, got ${describe(run)}. Write \`${key}: dispatch => args => …\`.`,
      );
    };
  }
  return bound;
}
