import type { Draft } from './draft.js';

/** Where a scheme's credential goes. Without `in`, it follows `prefix` in `Authorization`. */
export type Scheme = { prefix: string; in?: undefined } | { in: Location; name: string };

export type Location = 'header' | 'query' | 'cookie';

/** What the generated code tells the runtime about its API. */
export interface ApiDefinition {
  /** The `--prefix`, or else the spec's title. It keeps two APIs' cached bodies apart. */
  id: string;
  /** The spec's first server. */
  baseUrl?: string;
  schemes?: Record<string, Scheme>;
}

/**
 * A function of `parts/` and its settings, which write one part of a request. The endpoint names
 * those that it needs, so a bundle holds no others.
 */
export type Part = readonly [
  write: (draft: Draft, settings: never) => void | Promise<void>,
  settings?: unknown,
];

/** How a response body is read. `'any'` goes by its `Content-Type`. */
export type Format = 'json' | 'text' | 'binary' | 'any';

/** What the generated code tells the runtime about one operation. Defaults are left out. */
export interface Endpoint {
  api: ApiDefinition;
  /** With any prefix. */
  constant: string;
  method: string;
  /** As in the spec. Each `{name}` in it is a key of the arguments. */
  path: string;
  /** Only where it is not the method's default. */
  kind?: 'read' | 'write';
  /** What is sent for a `path` that has a fragment or no leading slash. */
  url?: string;
  /** The query parameters that have the default style. */
  query?: readonly string[];
  parts?: readonly Part[];
  /** It asks for credentials. */
  secured?: boolean;
  /** `application/json` by default. */
  accept?: string;
  /** By `200`, `'4XX'` or, for errors alone, `default`. */
  formats?: Readonly<Record<string, Format>>;
  /** `decodeText`, where the spec promises text, which may have a charset. */
  decode?(response: Response, contentType: string): Promise<string>;
  /** A web page is a valid text or binary body, and not a proxy's stand-in for one. */
  html?: boolean;
  /** The documented response headers, in lower case. */
  headers?: readonly string[];
}
