import { literal } from '../literal.js';

/** A function that `openapi-gambit/generated` exports, and its settings, as an endpoint lists them. */
export const call = (name: string, settings?: unknown): string =>
  settings === undefined || literal(settings) === '{}'
    ? `[$.${name}]`
    : `[$.${name}, ${literal(settings)}]`;
