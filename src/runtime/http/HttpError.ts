import type { Failure } from './failure.js';
import type { Outcome } from './outcome.js';

/** What an api method rejects with, and `.unwrap()` throws, when a request fails. */
export class HttpError<Response extends { message: string } = Failure> extends Error {
  // So that `instanceof` narrows `response` to a Failure, and not to `any`.
  declare static [Symbol.hasInstance]: (value: unknown) => value is HttpError;

  override readonly name = 'HttpError';

  constructor(readonly response: Response) {
    super(response.message);
  }
}

export function bodyOrThrow(outcome: Outcome): unknown {
  if (outcome.ok) return outcome.body;
  throw new HttpError(outcome.failure as Failure);
}
