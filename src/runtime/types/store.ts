import type { Dispatch } from 'redux';

/** The part of a Redux store that a middleware is given. */
export interface Store {
  dispatch: Dispatch;
  getState(): unknown;
}
