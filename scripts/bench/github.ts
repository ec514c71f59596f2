import { cpSync } from 'node:fs';
import { loadModel } from '../../src/codegen/spec/loadModel.js';
import type { Model } from '../../src/codegen/spec/model.js';
import { githubSpec } from '../onDemand.js';
import type { Run } from './Benchmark.js';
import { openapiTypescriptCommand, peerOutput, rtkCodegenCommand } from './peers.js';

let model: Model | undefined;

export async function githubModel(): Promise<Model> {
  return (model ??= (await loadModel(githubSpec())).model);
}

/** Puts what each stack generates from the whole of GitHub's spec into the workspace. */
export function generateGithub({ workspace, withoutRtk }: Run): void {
  workspace.generate(githubSpec(), 'github');
  workspace.generate(githubSpec(), 'githubEntities', '--entities');
  cpSync(peerOutput(openapiTypescriptCommand, 'paths.d.ts'), workspace.path('paths.d.ts'));
  if (!withoutRtk) cpSync(peerOutput(rtkCodegenCommand, 'rtkApi.ts'), workspace.path('rtkApi.ts'));
}
