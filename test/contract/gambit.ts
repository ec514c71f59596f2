import { vi } from 'vitest';
import { main } from '../../src/codegen/cli/main.js';

/** Runs a command line in this process. */
export async function gambit(...args: string[]) {
  const [log, error] = (['log', 'error'] as const).map(name =>
    vi.spyOn(console, name).mockImplementation(() => {}),
  );
  const code = await main(args);
  const [out, err] = [log, error].map(spy => spy.mock.calls.join('\n'));
  vi.restoreAllMocks();
  return { code, out, err };
}
