/** A time in the future means that the clock was set back, and must not count as "just now". */
export const timeSince = (at: number): number => Math.abs(Date.now() - at);
