import { watchFile } from 'node:fs';
import { reportError } from './report.js';

export interface Round {
  /** Run again when this file changes, appears or goes. */
  onFile(path: string): void;
  /** Run again in a while, for an input that cannot be watched. */
  poll(): void;
  /** Nothing is known to have changed. */
  isPoll: boolean;
  fail(error: unknown): void;
}

const FILE_INTERVAL = 200;
const POLL_INTERVAL = 3000;

/** Runs a job now and after each change, one run at a time, until the process is ended. */
export async function watch(job: (round: Round) => Promise<void>): Promise<never> {
  const watched = new Set<string>();
  let hasChanged = true;
  let wake = (): void => {};
  let earlierErrors = new Set<string>();

  // Watching by `stat` survives editors that replace a file, and works on mounted folders.
  const onFile = (path: string): void => {
    if (watched.has(path)) return;
    watched.add(path);
    watchFile(path, { interval: FILE_INTERVAL }, (now, before) => {
      if (!now.ino && !before.ino && !now.mtimeMs && !before.mtimeMs) return;
      hasChanged = true;
      wake();
    });
  };

  for (let isFirst = true; ; isFirst = false) {
    const isPoll = !hasChanged;
    const errors = new Set<string>();
    let polls = false;
    const fail = (error: unknown): void => {
      if (!isPoll || !earlierErrors.has(String(error))) reportError(error);
      errors.add(String(error));
    };
    hasChanged = false;
    // After an error, a run that succeeds is news even if it writes nothing.
    const round = {
      onFile,
      poll: () => (polls = true),
      isPoll: isPoll && !earlierErrors.size,
      fail,
    };
    await job(round).catch(fail);
    earlierErrors = errors;
    if (isFirst) console.log('Watching for changes. Press Ctrl+C to stop.');
    if (hasChanged) continue;
    let timer: NodeJS.Timeout | undefined;
    await new Promise<void>(resolve => {
      wake = resolve;
      if (polls) timer = setTimeout(resolve, POLL_INTERVAL);
    });
    clearTimeout(timer);
  }
}
