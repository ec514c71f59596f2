import { modelOf, type BuiltModel } from './buildModel.js';
import { readSpec, type ReadOptions } from './read/readSpec.js';
import type { SpecOptions } from './SpecOptions.js';

/** The model of the spec at a path, a URL or `-`. Bad input throws an `InputError`. */
export async function loadModel(
  source: string,
  options: SpecOptions & ReadOptions = {},
): Promise<BuiltModel & { advice: string[] }> {
  const spec = await readSpec(source, options);
  return { ...modelOf(spec, options), advice: spec.advice };
}
