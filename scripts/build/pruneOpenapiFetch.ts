import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import type { Rolldown } from 'tsdown';

// src/runtime/http/transport.ts calls only `request`, always in one way, which an app's bundler
// cannot know. Each cut removes a branch that it never takes, or work whose result it never reads.
const CUTS: [unreached: RegExp, rest: string][] = [
  // The client has two serializers and no other option.
  [
    /let {\s+baseUrl = "",[^]*?globalMiddlewares = \[];/,
    'const { querySerializer, bodySerializer } = clientOptions;',
  ],
  // Each request brings all the rest, with its URL, its body and its Content-Type written.
  [
    /const {\s+baseUrl: localBaseUrl,[^]*?headers: finalHeaders,\s+};/,
    `const { baseUrl: finalBaseUrl, fetch, Request, params, parseAs, pathSerializer, middleware: finalMiddlewares } = fetchOptions;
    const { method, headers, body, signal, credentials, redirect } = fetchOptions;`,
  ],
  [
    /createFinalURL\(schemaPath, .*\),\s+requestInit,/,
    'pathSerializer(), { method, headers: Object.entries(headers).filter(header => header[1] !== null), body, signal, credentials, redirect },',
  ],
  [/fetch\(request, requestInitExt\)/, 'fetch(request)'],
  [/ {4}\/\*\* Add custom parameters[^]*?\n {4}}\n/, ''],
  // Each middleware is one of our objects, with a function for any hook that it has.
  [/m && typeof m === "object" && typeof (m\.on\w+) === "function"/g, '$1'],
  // A response that `onRequest` gives is taken out before this.
  [/ else if \(result instanceof Response\) {\s+response = result;\s+break;\s+}/, ''],
  [/if \(!response\) {/, '{'],
  // As with our own messages, the long ones are for development.
  [
    /new Error\(("(on\w+): must return.*")\)/g,
    'new Error(process.env.NODE_ENV === "production" ? "$2" : $1)',
  ],
  [/{ \.\.\.init, method: method\.toUpperCase\(\) }/, 'init'],
  [/if \(finalMiddlewares\.length\) {(?=\s+for )/g, '{'],
  // Only the response is taken, and only a success comes this far.
  [/ {4}const contentLength = [^]*?return { error, response };/, 'return { response };'],
  [/ {4}\/\*\* Call a GET endpoint[^]*?(?= {2}};\n}\n\nclass)/, ''],
];

/** Inlines openapi-fetch without the code that we never reach, which is most of it. */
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
          if (code.search(unreached) < 0)
            throw new Error(`openapi-fetch no longer has ${unreached}.`);
          return code.replace(unreached, rest);
        },
        readFileSync(source, 'utf8'),
      );
    },
  };
}
