import { parentPort } from 'node:worker_threads';
import { main } from './main.js';

// launch.ts leaves standard input alone until a command reads it.
if (parentPort) process.stdin.once('newListener', () => parentPort?.postMessage('stdin'));

void main(process.argv.slice(2)).then(code => (process.exitCode = code));
