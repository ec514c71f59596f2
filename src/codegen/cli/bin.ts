import { setFlagsFromString } from 'node:v8';
import { parentPort } from 'node:worker_threads';
import { main } from './main.js';

// launch.ts leaves standard input alone until a command reads it.
if (parentPort) process.stdin.once('newListener', () => parentPort?.postMessage('stdin'));

const args = process.argv.slice(2);
// Generating ends too soon for inlining to pay, and V8 would spend a quarter of the CPU time on it.
if (args[0] === 'generate') setFlagsFromString('--no-turbo-inlining');

void main(args).then(code => (process.exitCode = code));
