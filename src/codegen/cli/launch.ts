#!/usr/bin/env node
// The installed command. It runs bin.ts in a worker, where running out of memory ends only the
// worker and can be told as bad input. On the main thread it would abort the process.
import { join } from 'node:path';
import { Worker } from 'node:worker_threads';
import { tooLargeForMemory } from '../spec/read/limits.js';
import { reportError } from './report.js';

const worker = new Worker(join(__dirname, 'command.cjs'), {
  argv: process.argv.slice(2),
  stdin: true,
});

worker.once('message', () => {
  if (worker.stdin) process.stdin.pipe(worker.stdin);
  worker.on('exit', () => process.stdin.destroy());
});
worker.on('error', (error: NodeJS.ErrnoException) => {
  reportError(error.code === 'ERR_WORKER_OUT_OF_MEMORY' ? tooLargeForMemory() : error);
  process.exitCode = 2;
});
worker.on('exit', code => (process.exitCode ??= code));

// A reader such as `head` may close the pipe early.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') throw error;
  worker.stdout.resume();
});
