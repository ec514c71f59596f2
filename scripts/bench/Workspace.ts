import { cpSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { runNode } from './runNode.js';

/** A throw-away app: the files of `app/`, with the built package installed as a user has it. */
export class Workspace {
  readonly folder: string;
  private readonly bin: string;
  private readonly generated = new Set<string>();

  /** Every other package is found in a `node_modules` at or above `parent`. */
  constructor(parent: string, packageFolder: string) {
    mkdirSync(parent, { recursive: true });
    this.folder = mkdtempSync(join(parent, 'app-'));
    cpSync(join(import.meta.dirname, 'app'), this.folder, { recursive: true });
    this.write('package.json', '{ "private": true, "type": "module" }');
    // It also hides the repository's own, whose `paths` lead to the source.
    this.write('tsconfig.json', '{ "compilerOptions": { "jsx": "react-jsx" } }');

    const installed = this.path('node_modules/openapi-gambit');
    for (const part of ['package.json', 'dist']) {
      cpSync(join(packageFolder, part), join(installed, part), { recursive: true });
    }
    const { bin } = JSON.parse(readFileSync(join(installed, 'package.json'), 'utf8'));
    this.bin = join(installed, bin['openapi-gambit']);
  }

  path(file: string): string {
    return join(this.folder, file);
  }

  write(file: string, text: string): string {
    const path = this.path(file);
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, text);
    return path;
  }

  /** Node's arguments for running our generator. */
  generateCommand(spec: string, out: string): string[] {
    return [this.bin, 'generate', spec, '--out', out];
  }

  /** Generates a module from a whole spec, once. */
  generate(spec: string, out: string, ...flags: string[]): void {
    if (!this.generated.has(out))
      runNode([...this.generateCommand(spec, out), ...flags], this.folder);
    this.generated.add(out);
  }

  remove(): void {
    rmSync(this.folder, { recursive: true, force: true });
  }
}
