export interface InputProblem {
  /** The path or URL at fault. */
  file?: string;
  /** A line and column, or a JSON pointer. */
  place?: string;
  cause: string;
  fix: string;
}

/** Bad input from the user. The command line prints its message, with no stack, and exits 2. */
export class InputError extends Error {
  override readonly name = 'InputError';

  constructor(readonly problem: InputProblem) {
    const where = [problem.file, problem.place].filter(Boolean).join(' at ');
    super(`${where && `${where}: `}${problem.cause}\n${problem.fix}`);
  }
}
