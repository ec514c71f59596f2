import type { Cursor } from '../Cursor.js';
import { isWebUrl } from '../read/download.js';

/** The `servers` of a spec, a path or an operation, with their variables filled in. */
export function readServers(owner: Cursor): string[] {
  return owner
    .at('servers')
    .items()
    .flatMap(server => {
      const url = server
        .text('url')
        ?.trim()
        .replace(/\{([^{}]+)\}/g, (whole, name: string) => {
          const variable = server.at('variables').at(name);
          return variable.text('default') ?? variable.texts('enum')[0] ?? whole;
        });
      if (url === undefined) return [];
      // A relative server is relative to where the spec is served, where that is known.
      const base = server.source.url;
      const resolves =
        isWebUrl(base) && !/^[a-z][a-z\d+.-]*:|\{/i.test(url) && URL.canParse(url, base.href);
      return resolves ? new URL(url || '/', base).href : url;
    });
}
