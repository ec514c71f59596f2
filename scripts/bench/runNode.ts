import { spawnSync } from 'node:child_process';

/** Runs Node in a fresh process and returns what it printed. A failure throws, with its output. */
export function runNode(
  args: string[],
  cwd: string,
  isExcused = (_stdout: string): boolean => false,
): string {
  const { status, signal, stdout, stderr, error } = spawnSync(process.execPath, args, {
    cwd,
    encoding: 'utf8',
    maxBuffer: Infinity,
    env: { ...process.env, NODE_ENV: 'production' },
  });
  if (error) throw error;
  if (status === 0 || isExcused(stdout)) return stdout;
  const output = `${stdout}${stderr}`.slice(0, 4000);
  throw new Error(`node ${args.join(' ')} ended with ${status ?? signal}:\n${output}`);
}
