// Generates from a live FastAPI app, and calls it.
// Needs Debian's python3-fastapi, python3-uvicorn and python3-multipart, or PYTHON set to another.
import { resolve } from 'node:path';
import { runCalls } from './runCalls.js';
import { withServer } from './withServer.js';

const python = process.env.PYTHON ?? '/usr/bin/python3';
const app = ['app:app', '--app-dir', resolve(import.meta.dirname, '../../test/servers/fastapi')];

await withServer(
  port => [python, '-B', '-m', 'uvicorn', ...app, '--host', '127.0.0.1', '--port', port],
  /Uvicorn running/,
  baseUrl =>
    runCalls('fastapi/calls.ts', `${baseUrl}/openapi.json`, baseUrl, {
      int64: 'string',
      streams: true,
    }),
);
