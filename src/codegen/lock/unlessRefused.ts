import { InputError } from '../spec/InputError.js';

/** The result, or undefined where the attempt finds bad input. */
export function unlessRefused<Result>(attempt: () => Result): Result | undefined {
  try {
    return attempt();
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}
