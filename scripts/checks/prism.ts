// Prism, a mock server that validates requests against a spec, judges ours for two public specs.
import { join, resolve } from 'node:path';
import { onDemand } from '../onDemand.js';
import { runCalls } from './runCalls.js';
import { withServer } from './withServer.js';

const modules = onDemand('prism', ['@stoplight/prism-cli@5.14.2']);
const prism = join(modules, '@stoplight/prism-cli/dist/index.js');
const examples = resolve(import.meta.dirname, '../../node_modules/@readme/oas-examples');

for (const [calls, example] of [
  ['prism/petstore.ts', '3.0/json/petstore.json'],
  ['prism/trainTravel.ts', '3.1/json/train-travel.json'],
] as const) {
  const spec = join(examples, example);
  await withServer(
    port => [process.execPath, prism, 'mock', '--errors', '-h', '127.0.0.1', '-p', port, spec],
    /is listening/,
    baseUrl => runCalls(calls, spec, baseUrl),
  );
}
