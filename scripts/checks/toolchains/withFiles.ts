import { once } from 'node:events';
import { readFile } from 'node:fs/promises';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { join } from 'node:path';

/** Runs `use` while a folder's pages and scripts are served on loopback. */
export async function withFiles(
  folder: string,
  use: (url: string) => Promise<void>,
): Promise<void> {
  const server = createServer(async (request, response) => {
    const { pathname } = new URL(request.url ?? '/', 'http://127.0.0.1');
    const file = await readFile(join(folder, pathname)).catch(() => undefined);
    const type = pathname.endsWith('.html') ? 'text/html' : 'text/javascript';
    response.writeHead(file ? 200 : 404, { 'content-type': type }).end(file);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  try {
    await use(`http://127.0.0.1:${(server.address() as AddressInfo).port}`);
  } finally {
    server.close().closeAllConnections();
  }
}
