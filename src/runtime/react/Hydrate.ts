import { createElement, useContext, useMemo, type ReactElement, type ReactNode } from 'react';
import { ReactReduxContext } from 'react-redux';
import { cacheOf } from '../cache/Cache.js';
import type { DehydratedState } from '../cache/hydration/dehydrate.js';
import { isSound } from '../cache/hydration/isSound.js';
import { Preview } from '../cache/hydration/Preview.js';
import { useBeforePaint } from './useBeforePaint.js';
import { useRuntime } from './useRuntime.js';

export interface HydrateProps {
  /** What `dehydrate` gave. */
  state: DehydratedState | undefined;
  children?: ReactNode;
}

/** Merges a saved value into the store, once. Its children render with that data at once. */
export function Hydrate({ state, children }: HydrateProps): ReactElement {
  const { runtime } = useRuntime('Hydrate');
  const outer = useContext(ReactReduxContext);
  const preview = useMemo(
    () => (isSound(state) ? new Preview(cacheOf(runtime, 'Hydrate'), state) : undefined),
    [runtime, state],
  );
  // Through react-redux's own context, so that `useSelector` and containers see the data too.
  const value = useMemo(() => {
    if (!outer || !preview) return outer;
    const { store, getServerState } = outer;
    const getState = (): unknown => preview.present(store.getState());
    return {
      ...outer,
      store: { ...store, getState },
      getServerState: getServerState && (() => preview.over(getServerState())),
    } as typeof outer;
  }, [outer, preview]);
  return createElement(
    ReactReduxContext.Provider,
    { value },
    createElement(Apply, { preview }),
    children,
  );
}

// The first child, so that its effect runs before those of the others, which would fetch.
function Apply({ preview }: { preview: Preview | undefined }): null {
  useBeforePaint(() => preview?.apply(), [preview]);
  return null;
}
