/** True for an event of the DOM's or of React's. */
export const isEvent = (value: unknown): value is { type: string } =>
  typeof (value as Event | undefined)?.preventDefault === 'function';
