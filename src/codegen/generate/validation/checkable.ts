import { withoutProse, type Schema } from '../../spec/schema.js';
import { compiles } from '../../spec/schemas/compiles.js';
import { mapSubschemas } from '../../spec/schemas/subschemas.js';
import { forDigits } from './forDigits.js';

/** Other formats are only names, or (`url`) have no agreed meaning. */
const CHECKED_FORMATS = new Set(
  'date time date-time duration email hostname ipv4 ipv6 uri uri-reference uuid'.split(' '),
);

/** A schema's own keywords, less those that check nothing and those that cannot be checked. */
export function checkable(schema: Schema): Schema {
  const { deprecated, default: _, readOnly, writeOnly, ...rest } = withoutProse(schema);
  const { contentMediaType, contentEncoding, contentSchema, $dynamicRef, ...marked } = rest;
  const { asString, optionalInRequests, ...result } = marked;
  if (!CHECKED_FORMATS.has(result.format ?? '')) delete result.format;
  if (!compiles(result.pattern ?? '')) delete result.pattern;
  if (hasForeignNames(schema)) {
    const usable = Object.entries(result.patternProperties ?? {}).filter(([key]) => compiles(key));
    result.patternProperties = Object.fromEntries(usable);
    delete result.additionalProperties;
  }
  return asString ? forDigits(result) : result;
}

/** The same, for all that is written inside it too. */
export const deeplyCheckable = (schema: Schema): Schema =>
  checkable(mapSubschemas(schema, deeplyCheckable));

/** Whether `checkable` lets values pass that the schema's own keywords refuse. */
export const isLoosened = (schema: Schema): boolean =>
  schema.format === 'binary' ||
  !compiles(schema.pattern ?? '') ||
  mayKnowMoreParts(schema) ||
  (!!schema.asString && schema.multipleOf !== undefined);

/** Whether a schema may describe fields or items that the validator will not see it describe. */
export const mayKnowMoreParts = (schema: Schema): boolean =>
  schema.$dynamicRef !== undefined || hasForeignNames(schema);

const hasForeignNames = ({ patternProperties = {} }: Schema): boolean =>
  !Object.keys(patternProperties).every(compiles);
