export type Timer = ReturnType<typeof setTimeout>;

// A longer delay overflows, and the timer fires at once.
const LONGEST_DELAY = 2 ** 31 - 1;

/** A timeout that does not keep a Node process alive. */
export function startTimer(callback: () => void, delay: number): Timer {
  const timer = setTimeout(callback, Math.min(delay, LONGEST_DELAY));
  (timer as { unref?(): void }).unref?.();
  return timer;
}
