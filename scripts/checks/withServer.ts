import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createServer, type AddressInfo } from 'node:net';

async function freePort(): Promise<number> {
  const probe = createServer().listen(0, '127.0.0.1');
  await once(probe, 'listening');
  const { port } = probe.address() as AddressInfo;
  await once(probe.close(), 'close');
  return port;
}

/** Runs `use` while a server is up on loopback. It is up once it prints `ready`. */
export async function withServer(
  command: (port: string) => [string, ...string[]],
  ready: RegExp,
  use: (baseUrl: string) => Promise<void>,
): Promise<void> {
  const port = await freePort();
  const [program, ...args] = command(`${port}`);
  const server = spawn(program, args, { stdio: ['ignore', 'pipe', 'pipe'] });
  let log = '';
  try {
    await new Promise<void>((resolve, reject) => {
      for (const output of [server.stdout, server.stderr]) {
        output.on('data', text => ready.test((log += text)) && resolve());
      }
      server.on('error', reject);
      server.on('close', code => reject(new Error(`${program} ended with ${code}.`)));
      setTimeout(() => reject(new Error(`${program} did not start in 90 s.`)), 90_000).unref();
    });
    await use(`http://127.0.0.1:${port}`);
  } catch (error) {
    console.error(log);
    throw error;
  } finally {
    server.kill();
  }
}
