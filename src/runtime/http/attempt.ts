import { abortedFailure } from './failure.js';
import type { Outcome } from './outcome.js';
import { retryDelay, type Retry } from './retry.js';

type Run = (signal: AbortSignal | undefined) => Promise<Outcome>;

export interface AttemptOptions {
  signal?: AbortSignal | undefined;
  /** Milliseconds for each try. */
  timeout?: number | undefined;
  retry?: Retry | undefined;
  /** Whether it is safe to run twice. */
  idempotent: boolean;
}

/** Runs a call under its timeout and retries. An abort or a timeout never waits for `run`. */
export async function attempt(run: Run, options: AttemptOptions): Promise<Outcome> {
  const { signal, timeout, retry, idempotent } = options;
  for (let tries = 1; ; tries++) {
    const outcome = await once(run, signal, timeout);
    const wait = outcome.ok || !retry ? undefined : retryDelay(retry, tries, outcome, idempotent);
    if (wait === undefined) return outcome;
    await pause(wait + 1, signal);
  }
}

/** Resolves after some time, or on an abort. */
export const pause = (milliseconds: number, signal?: AbortSignal): Promise<unknown> =>
  once(() => new Promise(() => {}), signal, milliseconds);

const once = (run: Run, signal: AbortSignal | undefined, timeout = 0): Promise<Outcome> =>
  new Promise((resolve, reject) => {
    // A timer that is set for longer than this fires at once.
    const controller = timeout > 0 && timeout < 2 ** 31 ? new AbortController() : undefined;
    const timer =
      controller &&
      setTimeout(() => {
        stop({ status: 'TIMEOUT', message: `The call got no answer in ${timeout} ms.` });
      }, timeout);
    const release = (): void => {
      clearTimeout(timer);
      signal?.removeEventListener('abort', abort);
    };
    const stop = (failure: unknown): void => {
      release();
      resolve({ ok: false, failure });
      controller?.abort();
    };
    const abort = (): void => stop(abortedFailure());

    if (signal?.aborted) return abort();
    signal?.addEventListener('abort', abort);
    run(controller?.signal ?? signal)
      .then(resolve, reject)
      .then(release);
  });
