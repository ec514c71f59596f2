import { act, cleanup, render } from '@testing-library/react';
import { Component, StrictMode } from 'react';
import { Provider } from 'react-redux';
import { afterEach, beforeEach, expect, vi } from 'vitest';
import { heldStore, settle } from './heldStore.js';

/** Fails a test in which React or the library complains, unless it calls `expectErrors`. */
export function watchConsole() {
  let isExpected;
  const ignore = event => event.preventDefault();
  beforeEach(() => {
    globalThis.IS_REACT_ACT_ENVIRONMENT = true;
    isExpected = false;
    vi.spyOn(console, 'error').mockImplementation(() => {});
    vi.spyOn(console, 'warn').mockImplementation(() => {});
    window.addEventListener('error', ignore);
  });
  afterEach(async () => {
    await act(async () => cleanup());
    const complaints = [...console.error.mock.calls, ...console.warn.mock.calls];
    vi.useRealTimers();
    vi.restoreAllMocks();
    if (!isExpected) expect(complaints).toEqual([]);
  });
  return { expectErrors: () => void (isExpected = true) };
}

export class Boundary extends Component {
  state = { error: undefined };
  static getDerivedStateFromError = error => ({ error });
  render() {
    return this.state.error ? `caught: ${this.state.error.message}` : this.props.children;
  }
}

/** Renders in a real store on the `calls` API. What changes the store is wrapped in `act`. */
export async function renderInStore(ui, { strict = true, setup = undefined, ...options } = {}) {
  const held = setup ?? heldStore(options);
  const wrap = children => {
    const provided = <Provider store={held.store}>{children}</Provider>;
    return strict ? <StrictMode>{provided}</StrictMode> : provided;
  };
  const run = async action => {
    await act(async () => void action());
    await act(settle);
  };
  let view;
  await run(() => (view = render(wrap(ui))));
  return {
    ...held,
    run,
    text: () => view.container.textContent,
    show: next => run(() => view.rerender(wrap(next))),
    dispatch: action => run(() => held.dispatch(action)),
    async answer(...args) {
      await act(() => held.server.answer(...args));
      await act(settle);
    },
  };
}
