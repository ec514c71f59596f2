import { createServer, type IncomingMessage, type Server, type ServerResponse } from 'node:http';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Backend } from '../../runtime/mock/Backend.js';
import { InputError } from '../spec/InputError.js';
import { printable } from '../spec/quote.js';
import { reportError } from './report.js';

export const HOST = '127.0.0.1';
const MAX_BODY_MEGABYTES = 10;

export interface Serving {
  port: number;
  delay: number;
  log(line: string): void;
}

/** Serves a backend on loopback, to pages of any origin. It resolves once it listens. */
export function serveMock(backend: Backend, { port, delay, log }: Serving): Promise<Server> {
  async function respond(request: IncomingMessage, response: ServerResponse): Promise<void> {
    const { method = 'GET', headers } = request;
    const path = request.url ?? '/';
    // A query may hold a key, so it stays out of the log.
    const tell = (status: number, ...more: (string | undefined)[]): void =>
      log(printable([method, path.split('?')[0], status, ...more].filter(Boolean).join(' ')));
    const refuse = (status: number, message: string): void => {
      tell(status, message);
      response
        .writeHead(status, { 'content-type': 'application/json' })
        .end(JSON.stringify({ message }));
    };

    // A page that sends cookies is not let in by a `*`.
    response.setHeader('access-control-allow-origin', headers.origin ?? '*');
    response.setHeader('access-control-allow-credentials', 'true');
    response.setHeader('vary', 'origin');
    if (method === 'OPTIONS' && headers['access-control-request-method']) {
      tell(204, '(preflight)');
      response.setHeader('access-control-allow-methods', headers['access-control-request-method']);
      response.setHeader(
        'access-control-allow-headers',
        headers['access-control-request-headers'] ?? '',
      );
      return void response.writeHead(204, { 'access-control-max-age': '600' }).end();
    }

    const bytes = await readBytes(request);
    if (!bytes)
      return refuse(413, `The body is larger than the mock's limit of ${MAX_BODY_MEGABYTES} MB.`);
    const address = `http://${headers.host ?? HOST}${path}`;
    if (!path.startsWith('/') || !URL.canParse(address))
      return refuse(400, 'This is no valid URL.');
    const sent = new Headers(
      Object.entries(headers).map(([name, value]): [string, string] => [name, String(value)]),
    );
    const received = { method, url: new URL(address), headers: sent, bytes };
    const reading = backend.read(received);
    const outcome = backend.answer(received, reading);
    const answer = await backend.write(outcome, reading);
    tell(answer.status, reading?.route.action, outcome.reason && `- ${outcome.reason}`);

    if (delay) await sleep(delay);
    // Node works these out from the body, and a made-up one would be a lie.
    const own = [...answer.headers].filter(
      ([name]) => !/^(content-(length|encoding)|transfer-encoding|access-control-.*)$/.test(name),
    );
    response.setHeader('access-control-expose-headers', own.map(([name]) => name).join(', '));
    response.writeHead(answer.status, Object.fromEntries(own));
    response.end(Buffer.from(await answer.arrayBuffer()));
  }

  const server = createServer((request, response) => {
    respond(request, response).catch((error: unknown) => {
      if (!request.complete) return void response.destroy();
      reportError(error);
      if (!response.headersSent) response.writeHead(500);
      response.end();
    });
  });
  return new Promise((resolve, reject) => {
    server.once('error', ({ code, message }: NodeJS.ErrnoException) => {
      const cause =
        code === 'EADDRINUSE'
          ? `Port ${port} is in use.`
          : `Port ${port} cannot be opened: ${message}.`;
      reject(
        new InputError({ cause, fix: 'Choose another with --port, or a free one with --port 0.' }),
      );
    });
    server.listen(port, HOST, () => resolve(server));
  });
}

/** A body within the limit. A larger one is read to its end and not kept, so that the client gets the answer. */
async function readBytes(request: IncomingMessage): Promise<Uint8Array<ArrayBuffer> | undefined> {
  let chunks: Buffer[] | undefined = [];
  let size = 0;
  for await (const chunk of request as AsyncIterable<Buffer>) {
    size += chunk.length;
    if (size > MAX_BODY_MEGABYTES * 2 ** 20) chunks = undefined;
    chunks?.push(chunk);
  }
  return chunks && new Uint8Array(Buffer.concat(chunks));
}
