/** An error answer. A route throws it. */
export class Refusal extends Error {
  constructor(
    readonly status: number,
    readonly body: object,
  ) {
    super(`Refused with ${status}`);
  }
}
