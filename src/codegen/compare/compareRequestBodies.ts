import type { RequestBody } from '../spec/model.js';
import { breaking, compatible, type Finding } from './Change.js';
import { compareContent } from './compareContent.js';
import type { SchemaComparer } from './SchemaComparer.js';

const AT = 'args.requestBody';

export function compareRequestBodies(
  before: RequestBody | undefined,
  after: RequestBody | undefined,
  schemas: SchemaComparer,
): Finding[] {
  if (!after) return before ? [breaking('request-body-removed', AT, 'is gone')] : [];
  if (!before) {
    return after.required
      ? [breaking('required-request-body-added', AT, 'is new and required')]
      : [compatible('request-body-added', AT, 'is new')];
  }
  const findings = compareContent(before.content, after.content, AT, schemas);
  if (after.required && !before.required) {
    findings.push(breaking('request-body-now-required', AT, 'is now required'));
  } else if (before.required && !after.required) {
    findings.push(compatible('request-body-now-optional', AT, 'is now optional'));
  }
  return findings;
}
