import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';

/** The browser that CHROMIUM names, or else the one on PATH. */
export function findChromium(): string {
  const onPath = (process.env.PATH ?? '')
    .split(delimiter)
    .flatMap(folder => ['chromium', 'chromium-browser'].map(name => join(folder, name)));
  const found = process.env.CHROMIUM ?? onPath.find(existsSync);
  if (found) return found;
  throw new Error("There is no chromium on PATH. Install it, or set CHROMIUM to a browser's path.");
}
