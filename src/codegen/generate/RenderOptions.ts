import type { Operation } from '../spec/model.js';
import { literal } from './literal.js';

export type ImportExtension = 'js' | 'ts' | 'none';

export interface RenderOptions {
  prefix?: string;
  clientParams?: readonly string[];
  importExtension?: ImportExtension;
}

/** The quoted specifier of a generated file, from its path with no extension: `'./actions'`. */
export const specifierOf = (path: string, { importExtension = 'js' }: RenderOptions): string =>
  literal(importExtension === 'none' ? path : `${path}.${importExtension}`);

/** The value of an operation's constant. */
export const constantOf = ({ names }: Operation, { prefix }: RenderOptions): string =>
  prefix ? `${prefix}/${names.constant}` : names.constant;
