import { InputError } from './InputError.js';
import { quote } from './quote.js';
import type { Spec } from './Spec.js';

/** 3.2 differs from 3.1 only by additions, which are read wherever they appear. */
export type Version = '2.0' | '3.0' | '3.1';

/** Refuses what is no spec. An unquoted `3.0` in YAML arrives here as `3`. */
export function readVersion(spec: Spec): Version {
  const { root } = spec;
  const key = root.text('openapi') === undefined ? 'swagger' : 'openapi';
  const version = root.text(key)?.trim();
  if (version === undefined) {
    throw new InputError({
      file: root.source.label,
      cause: 'It is not an OpenAPI spec: it has no "openapi" or "swagger" version at the top.',
      fix: 'Name the main file of an OpenAPI 3 or Swagger 2.0 spec.',
    });
  }
  if (/^2(\.0)*$/.test(version)) return '2.0';
  if (/^3($|\.0\b)/.test(version)) return '3.0';
  if (/^3\.\d/.test(version)) {
    if (!/^3\.[12]\b/.test(version)) spec.warn(root.at(key), 'This version is read as 3.2.');
    return '3.1';
  }
  throw new InputError({
    file: root.source.label,
    place: `#/${key}`,
    cause: `The version ${quote(version)} is not supported.`,
    fix: 'Convert the spec to Swagger 2.0, or to OpenAPI 3.0, 3.1 or 3.2.',
  });
}
