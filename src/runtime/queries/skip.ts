/** Stands in for a query's arguments while they are not known. The query is then `'idle'`. */
export const skip: unique symbol = /* @__PURE__ */ Symbol.for('gambit.skip');

export type Skip = typeof skip;
