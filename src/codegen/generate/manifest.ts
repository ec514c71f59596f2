import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { isObject } from '../spec/records.js';
import type { ShapingOptions } from '../spec/SpecOptions.js';
import type { EntityConfig } from './entities/EntityConfig.js';
import type { ImportExtension } from './RenderOptions.js';

export const MANIFEST = 'manifest.json';
export const GENERATOR = 'openapi-gambit';

/** How a folder was made, which `lock` repeats. It holds nothing of where the spec was. */
export interface Settings extends ShapingOptions {
  /** The command that wrote the folder. */
  command: 'generate' | 'lock';
  prefix?: string;
  clientParams?: readonly string[];
  include?: readonly string[];
  exclude?: readonly string[];
  /** Absent in the first release's folders, which have `js`. */
  importExtension?: ImportExtension;
  entities?: true | EntityConfig;
  /** How many overlays were applied. */
  overlays?: number;
  /** The method and path of each operation, such as `'GET /pets/{id}'`. */
  generated?: string[];
}

export interface Manifest extends Settings {
  generator: typeof GENERATOR;
  /** What was written beside it. */
  files: string[];
}

/** The manifest of a folder, unless it has none of ours. */
export async function readManifest(folder: string): Promise<Manifest | undefined> {
  try {
    const text = await readFile(join(folder, MANIFEST), 'utf8');
    const value: unknown = JSON.parse(text.trim());
    const isOurs = isObject(value) && value.generator === GENERATOR && Array.isArray(value.files);
    return isOurs ? (value as unknown as Manifest) : undefined;
  } catch {
    return undefined;
  }
}
