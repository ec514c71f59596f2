import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import type { Rolldown } from 'tsdown';

// src/runtime/http/transport.ts calls only `request`, always in one way, which an app's bundler
// cannot know. Each cut removes a branch that it never takes, or work whose result it never reads.
const CUTS: [unreached: RegExp, rest: string][] = [
  // The client has two serializers and no other option. Each request brings all the rest.
  [/ {4}baseUrl = "",[^]*?globalThis\.fetch,\n/, ''],
  [/ {4}pathSerializer: globalPathSerializer,[^]*?\.\.\.baseOptions\n/, ''],
  [/ {2}requestInitExt = supportsRequestInitExt[^]*?globalMiddlewares = \[];\n/, ''],
  [/fetch = baseFetch,\s+Request = CustomRequest,/, 'fetch, Request,'],
  [/ {6}querySerializer: requestQuerySerializer,\n/, ''],
  [/ \?\? defaultBodySerializer/, ''],
  [/ \|\| globalPathSerializer \|\| defaultPathSerializer/, ''],
  [/let finalBaseUrl = [^]*?\n {4}}\n/, 'const finalBaseUrl = localBaseUrl;\n'],
  [
    /let querySerializer =\s+typeof[^]*?\n {4}}\n/,
    'const querySerializer = globalQuerySerializer;\n',
  ],
  [/\[\.\.\.globalMiddlewares, \.\.\.requestMiddlewares]/, 'requestMiddlewares'],
  [/ {6}redirect: "follow",\s+\.\.\.baseOptions,\n/, ''],
  [/fetch\(request, requestInitExt\)/, 'fetch(request)'],
  [/\.\.\.init(?=\n {4}} = |,\n {6}body)/g, 'method, signal, credentials, redirect'],
  // The URL, the body and its Content-Type come written.
  [/createFinalURL\(schemaPath, .*\),/, 'pathSerializer(),'],
  [/const serializedBody =[^]*?\n {10}\);/, 'const serializedBody = body;'],
  [
    /const finalHeaders = mergeHeaders\([^]*?\n {4}\);/,
    'const finalHeaders = Object.entries(headers).filter(header => header[1] !== null);',
  ],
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
