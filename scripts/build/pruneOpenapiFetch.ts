import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import type { Rolldown } from 'tsdown';

// src/runtime/http/transport.ts always passes its own serializers and calls only `request` and
// `use`, which an app's bundler cannot know. Each cut removes a branch that it never takes.
const CUTS: [unreached: RegExp, rest: string][] = [
  [/ \?\? defaultBodySerializer/, ''],
  [/ \|\| defaultPathSerializer/, ''],
  [
    /let querySerializer =\s+typeof[^]*?\n {4}}\n/,
    'const querySerializer = globalQuerySerializer;\n',
  ],
  [/ {4}\/\*\* Call a GET endpoint[^]*?(?= {4}\/\*\* Register middleware)/, ''],
  [/ {4}\/\*\* Unregister middleware[^]*?\n {4}},\n/, ''],
  [/ {2}requestInitExt = supportsRequestInitExt.*\n/, ''],
  [/\n {8}if \(parseAs === "json"[^]*?\[parseAs]\(\);/, ''],
];

/** Inlines openapi-fetch without the code that we never reach, which is half of it. */
export function pruneOpenapiFetch(): Rolldown.Plugin {
  const manifest = createRequire(import.meta.url).resolve('openapi-fetch/package.json');
  const source = join(dirname(manifest), 'src/index.js');
  return {
    name: 'prune-openapi-fetch',
    resolveId: { order: 'pre', handler: id => (id === 'openapi-fetch' ? source : undefined) },
    load(id) {
      if (id !== source) return undefined;
      return CUTS.reduce(
        (code, [unreached, rest]) => {
          if (!unreached.test(code)) throw new Error(`openapi-fetch no longer has ${unreached}.`);
          return code.replace(unreached, rest);
        },
        readFileSync(source, 'utf8'),
      );
    },
  };
}
