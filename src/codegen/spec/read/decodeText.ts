import { InputError } from '../InputError.js';
import { heapBytes, tooLargeForMemory } from './limits.js';

/** Reads UTF-8 or UTF-16, with or without a byte-order mark. */
export function decodeText(bytes: Uint8Array, file: string): string {
  // A string that cannot be allocated aborts even a worker, and nothing could be made of it anyway.
  if (bytes.length > heapBytes() / 4) throw tooLargeForMemory(file);
  const encoding = detectEncoding(bytes);
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    const [before = ''] = new TextDecoder(encoding).decode(bytes).split('\ufffd', 1);
    throw new InputError({
      file,
      place: `line ${before.split('\n').length}`,
      cause: `It is not ${encoding.toUpperCase()} text.`,
      fix: 'Save it as UTF-8, and unpack it first if it is compressed.',
    });
  }
}

// Without a mark, UTF-16 shows in the zero half of the first character, which is ASCII.
function detectEncoding([first, second]: Uint8Array): string {
  if ((first === 0xfe && second === 0xff) || first === 0) return 'utf-16be';
  if ((first === 0xff && second === 0xfe) || second === 0) return 'utf-16le';
  return 'utf-8';
}
