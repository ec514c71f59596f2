import { createReadStream } from 'node:fs';
import { readFile, stat } from 'node:fs/promises';
import { InputError } from '../InputError.js';
import { LIMITS, MEGABYTE } from './limits.js';

const tooLarge = (file: string): InputError =>
  new InputError({
    file,
    cause: `The spec is larger than the limit of ${LIMITS.bytes / MEGABYTE} MB.`,
    fix: 'Check that this is the right file, or split the API into several specs.',
  });

/** Reads a stream to its end, and stops as soon as it passes `room` bytes. */
export async function readStream(
  stream: AsyncIterable<Uint8Array>,
  file: string,
  room: number,
): Promise<Uint8Array> {
  const chunks: Uint8Array[] = [];
  let length = 0;
  for await (const chunk of stream) {
    if ((length += chunk.length) > room) throw tooLarge(file);
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}

const CAUSES: Record<string, string> = {
  ENOENT: 'There is no such file.',
  ENOTDIR: 'There is no such file.',
  EISDIR: 'It is a folder.',
  EACCES: 'It may not be read.',
};

/** Reads a file, or a pipe such as the shell's `<(…)` where `allowPipe` is set. */
export async function readLocalFile(
  path: string | URL,
  file: string,
  room: number,
  allowPipe = false,
): Promise<Uint8Array> {
  const fix = 'Check the path: it should name a JSON or YAML file.';
  try {
    const stats = await stat(path);
    if (stats.size > room) throw tooLarge(file);
    if (stats.isFile() || stats.isDirectory()) return await readFile(path);
    if (allowPipe) return await readStream(createReadStream(path), file, room);
    throw new InputError({ file, cause: 'It is not an ordinary file.', fix });
  } catch (error) {
    if (error instanceof InputError) throw error;
    const { code = '', message } = error as NodeJS.ErrnoException;
    throw new InputError({ file, cause: CAUSES[code] ?? `It cannot be read: ${message}.`, fix });
  }
}
