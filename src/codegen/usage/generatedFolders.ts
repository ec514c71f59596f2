import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { GENERATOR, MANIFEST, type Manifest } from '../generate/manifest.js';

/** `readManifest`, for the compiler's callbacks, which cannot wait. */
export function readManifestNow(folder: string): Manifest | undefined {
  try {
    const manifest: Manifest = JSON.parse(readFileSync(join(folder, MANIFEST), 'utf8').trim());
    return manifest.generator === GENERATOR ? manifest : undefined;
  } catch {
    return undefined;
  }
}

export const isGenerated = (folder: string): boolean => !!readManifestNow(folder);
