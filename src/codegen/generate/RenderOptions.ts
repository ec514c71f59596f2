import type { Operation } from '../spec/model.js';

export interface RenderOptions {
  prefix?: string;
  clientParams?: readonly string[];
}

/** The value of an operation's constant. */
export const constantOf = ({ names }: Operation, { prefix }: RenderOptions): string =>
  prefix ? `${prefix}/${names.constant}` : names.constant;
