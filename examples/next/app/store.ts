import { configureStore } from '@reduxjs/toolkit';
import {
  createMiddleware,
  dehydrate,
  gambitReducer,
  type DehydratedState,
  type Dispatchable,
} from 'openapi-gambit';
import { createClient } from '../api';

export const makeStore = () =>
  configureStore({
    reducer: { gambit: gambitReducer() },
    middleware: defaults =>
      defaults().concat(createMiddleware(createClient({ baseUrl: process.env.NEXT_PUBLIC_API }))),
  });

/** Makes these calls in a store of their own, so that no two visitors share one. */
export async function prefetch(
  ...calls: Dispatchable<Promise<unknown>>[]
): Promise<DehydratedState> {
  const store = makeStore();
  await Promise.all(calls.map(call => store.dispatch(call)));
  return dehydrate(store.getState());
}

// The server and the browser must ask with equal arguments.
export const FEATURED = { species: 'cat', limit: 3 } as const;
export const FIRST_PAGE = { limit: 6 };
