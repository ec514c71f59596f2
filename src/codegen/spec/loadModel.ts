import { modelOf, type BuiltModel, type ModelOptions } from './buildModel.js';
import { readSpec, type ReadOptions } from './read/readSpec.js';

/** The model of the spec at a path, a URL or `-`. Bad input throws an `InputError`. */
export async function loadModel(
  source: string,
  options: ReadOptions & ModelOptions = {},
): Promise<BuiltModel> {
  return modelOf(await readSpec(source, options), options);
}
