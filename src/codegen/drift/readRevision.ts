import { execFile } from 'node:child_process';
import { existsSync } from 'node:fs';
import { isAbsolute, relative, resolve, sep } from 'node:path';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import { InputError } from '../spec/InputError.js';
import { printable, quote } from '../spec/quote.js';
import { LIMITS } from '../spec/read/limits.js';

/** The files of a git revision, each by the path that it would have if that were checked out. */
export interface Revision {
  /** The path that was asked for. */
  path: string;
  readFile(file: URL | string, label?: string, room?: number): Promise<Uint8Array>;
}

/** Opens `<revision>:<path>`. Any other source, such as a URL or a file on the disk, gives undefined. */
export async function openRevision(source: string): Promise<Revision | undefined> {
  // A colon in braces belongs to the revision, as in `main@{2026-01-01 12:00}`.
  const [, name, given] = /^((?:[^:{]|\{[^}]*\})+):(?!\/\/)(.+)$/s.exec(source) ?? [];
  if (!name || !given || isAbsolute(source) || existsSync(source)) return undefined;
  const refuse = (cause: string, fix: string) => (): never => {
    throw new InputError({ file: printable(source), cause, fix });
  };

  const up = await git(['rev-parse', '--show-cdup']).catch(
    refuse(
      'There is no such file, and no git repository here to read a revision from.',
      'Check the path, or run the command inside the repository, with git installed.',
    ),
  );
  const root = resolve(String(up).trim());
  const id = await git(['rev-parse', '--verify', '--end-of-options', `${name}^{tree}`]).catch(
    refuse(
      `There is no git revision ${quote(name)}.`,
      'Check its name. A shallow clone, as CI makes, may have to fetch it first.',
    ),
  );
  const objectOf = (file: string): string =>
    `${String(id).trim()}:${relative(root, file).split(sep).join('/')}`;

  // As for git, a path starts at the repository's root. One that is only found from here serves too.
  const fromRoot = resolve(root, given);
  const startsAtRoot =
    !/^\.\.?[\\/]/.test(given) &&
    (await git(['cat-file', '-e', objectOf(fromRoot)]).catch(() => false));
  return {
    path: startsAtRoot ? fromRoot : resolve(given),
    readFile(file, _label, room = LIMITS.bytes) {
      const path = typeof file === 'string' ? file : fileURLToPath(file);
      return git(['cat-file', 'blob', objectOf(path)], room).catch((error: { code?: unknown }) => {
        const isTooLarge = error.code === 'ERR_CHILD_PROCESS_STDIO_MAXBUFFER';
        throw new InputError({
          file: printable(`${name}:${relative(root, path)}`),
          cause: isTooLarge
            ? 'It is larger than a spec may be.'
            : 'That revision has no such file.',
          fix: "Check the path, which starts at the repository's root or with ./",
        });
      });
    },
  };
}

const git = async (args: string[], maxBuffer = 2 ** 20): Promise<Buffer> =>
  (await promisify(execFile)('git', args, { encoding: 'buffer', maxBuffer })).stdout;
