import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, renameSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { basename, dirname, join } from 'node:path';
import type { Operation } from '../../src/codegen/spec/model.js';
import { githubSpec, onDemand } from '../onDemand.js';
import { runNode } from './runNode.js';

const PACKAGES = [
  // The last that runs on Node 20.
  '@hey-api/openapi-ts@0.85.2',
  '@reduxjs/toolkit@2.16.0',
  '@rtk-query/codegen-openapi@2.2.0',
  '@tanstack/react-query@5.108.9',
  'openapi-fetch@0.17.0',
  'openapi-react-query@0.5.4',
  'openapi-typescript@7.13.0',
  // Shared by every stack, ours too.
  '@types/react@19.3.4',
  'react@19.3.1',
  'react-dom@19.3.1',
  'react-redux@9.3.1',
  'redux@5.0.1',
  'typescript@5.9.3',
];

/** Installs the peers, and returns the folder that holds their `node_modules`. */
export const peersFolder = (): string => dirname(onDemand('bench-peers', PACKAGES));

export const peerVersions = PACKAGES.join(', ');

/** Node's arguments for running a peer's generator. */
export type GeneratorCommand = (spec: string, outputFile: string) => string[];

export const openapiTypescriptCommand: GeneratorCommand = (spec, outputFile) => [
  join(peersFolder(), 'node_modules/openapi-typescript/bin/cli.js'),
  spec,
  '--output',
  outputFile,
];

export const rtkCodegenCommand: GeneratorCommand = (schemaFile, outputFile) => {
  const config = `${outputFile}.config.json`;
  const apiFile = './emptyApi.js';
  writeFileSync(config, JSON.stringify({ schemaFile, apiFile, outputFile, hooks: true }));
  return [join(peersFolder(), 'node_modules/@rtk-query/codegen-openapi/lib/bin/cli.mjs'), config];
};

/** Writes a folder: an SDK, its fetch client, and options for TanStack Query. */
export const heyApiCommand: GeneratorCommand = (input, output) => {
  const config = {
    input,
    output,
    plugins: ['@hey-api/client-fetch', '@tanstack/react-query'],
    logs: { level: 'silent', file: false },
  };
  return ['--eval', `require('@hey-api/openapi-ts').createClient(${JSON.stringify(config)})`];
};

/** RTK's generator names GitHub's operations by method and path, since their ids hold a slash. */
export function rtkEndpointName({ method, path }: Operation): string {
  const { getOperationName } = createRequire(join(peersFolder(), 'package.json'))(
    'oazapfts/generate',
  );
  return getOperationName(method.toLowerCase(), path);
}

/** What a peer's generator makes of GitHub's spec. It is kept until a version changes. */
export function peerOutput(command: GeneratorCommand, fileName: string): string {
  const spec = githubSpec();
  const key = createHash('sha256').update(`${peerVersions} ${spec}`).digest('hex').slice(0, 8);
  const file = join(peersFolder(), `generated-${key}`, fileName);
  if (!existsSync(file)) {
    mkdirSync(dirname(file), { recursive: true });
    const partial = join(dirname(file), `partial-${basename(file)}`);
    runNode(command(spec, partial), peersFolder());
    renameSync(partial, file);
  }
  return file;
}
