/** How a path such as `body.owner.email` goes on to a field. */
export const fieldStep = (name: string): string =>
  /^[\w$@-]+$/.test(name) ? `.${name}` : `[${JSON.stringify(name)}]`;
