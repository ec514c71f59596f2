import type { OperationOverrides } from './operations/checkOverrides.js';

/** The choices that shape the model. A manifest and a lock record them, to read a spec alike again. */
export interface ShapingOptions {
  /** Changes to single operations, by method and path: `'POST /search'`. */
  operations?: OperationOverrides | undefined;
  /** The security scheme to send, if the client has it, where the spec says nothing of security. */
  defaultSecurity?: string | undefined;
  /** Makes an `integer` with `format: int64` a decimal string in the app, so that it stays exact. */
  int64?: 'string' | undefined;
  /** Makes a parent with a discriminator and no `oneOf` the union of its children. */
  parentUnions?: boolean | undefined;
  /** Gives each operation that offers a stream a second action, in `streams.ts`. */
  streams?: boolean | undefined;
}

/** All that decides which model a spec gives. Every command that reads a spec takes these. */
export interface SpecOptions extends ShapingOptions {
  /** The paths of OpenAPI Overlay documents, applied in this order. */
  overlays?: readonly string[] | undefined;
  /** For a spec behind a login. They are sent to the spec's own origin alone. */
  headers?: Record<string, string> | undefined;
  /** Follows a `$ref` to another host. */
  remoteRefs?: boolean | undefined;
}

/** The shaping options among others. */
export const shapingOf = ({
  operations,
  defaultSecurity,
  int64,
  parentUnions,
  streams,
}: ShapingOptions): ShapingOptions => ({
  operations,
  defaultSecurity,
  int64,
  parentUnions: parentUnions || undefined,
  streams: streams || undefined,
});
