import * as esbuild from 'esbuild';
import assert from 'node:assert/strict';
import { gzipSync } from 'node:zlib';
import * as vite from 'vite';
import type { Operation } from '../../src/codegen/spec/model.js';
import type { Workspace } from './Workspace.js';

export interface Bundle {
  code: string;
  minified: number;
  gzipped: number;
  /** Bytes by module: minified under esbuild, and before minifying under Vite. */
  modules: [string, number][];
}

const LEFT_OUT = ['react', 'react/jsx-runtime', 'react-dom/client', 'react-redux', 'redux'];

const toBundle = (code: string, modules: [string, number][]): Bundle => ({
  code,
  minified: Buffer.byteLength(code),
  gzipped: gzipSync(code, { level: 9 }).length,
  modules: modules.filter(([, bytes]) => bytes > 0).sort((a, b) => b[1] - a[1]),
});

/** Each makes an app's production bundle for a browser. */
export const BUNDLERS = {
  async esbuild(workspace: Workspace, entry: string): Promise<Bundle> {
    const { outputFiles, metafile } = await esbuild.build({
      absWorkingDir: workspace.folder,
      entryPoints: [entry],
      bundle: true,
      minify: true,
      format: 'esm',
      target: 'es2022',
      external: LEFT_OUT,
      define: { 'process.env.NODE_ENV': '"production"' },
      legalComments: 'none',
      metafile: true,
      write: false,
    });
    const { inputs } = Object.values(metafile.outputs)[0]!;
    return toBundle(
      outputFiles[0]!.text,
      Object.entries(inputs).map(([name, { bytesInOutput }]) => [name, bytesInOutput]),
    );
  },

  async Vite(workspace: Workspace, entry: string): Promise<Bundle> {
    // Vite goes by this and not by `mode`.
    process.env.NODE_ENV = 'production';
    const { output } = (await vite.build({
      root: workspace.folder,
      configFile: false,
      logLevel: 'error',
      build: {
        write: false,
        rolldownOptions: { input: workspace.path(entry), external: LEFT_OUT },
      },
    })) as vite.Rolldown.RolldownOutput;
    assert.equal(output.length, 1, `Vite split ${entry} into several files.`);
    const { code, modules } = output[0];
    return toBundle(
      code,
      Object.entries(modules).map(([name, { renderedLength }]) => [name, renderedLength]),
    );
  },
};

/** The bundle has the constant and the path of each operation in use, and of no other. */
export function assertOnlyOperations({ code }: Bundle, all: Operation[], used: Operation[]): void {
  const has = (text: string) => ['"', "'", '`'].some(quote => code.includes(quote + text + quote));
  const usedPaths = new Set(used.map(({ path }) => path));
  for (const { names, path } of used) {
    assert(has(names.constant) && has(path), `The bundle lacks ${names.action}.`);
  }
  const unused = all.filter(({ names: { constant }, path }) => {
    if (used.some(({ names }) => names.constant === constant)) return false;
    // A lone slash is in any code that handles URLs.
    const hasPath = path !== '/' && !usedPaths.has(path) && has(path);
    return hasPath || has(constant) || has(`${constant}_DONE`);
  });
  const some = unused.slice(0, 5).map(({ names }) => names.action);
  assert(!unused.length, `The bundle holds ${unused.length} unused operations: ${some.join(', ')}`);
}

export function printModules(title: string, { modules }: Bundle): void {
  console.error(`\n${title}`);
  for (const [name, bytes] of modules) {
    console.error(`${String(bytes).padStart(7)}  ${name.replace(/^.*node_modules\//, '')}`);
  }
}
