import { fieldStep } from '../../runtime/contract/fieldStep.js';
import type { Operation, Response } from '../spec/model.js';
import { breaking, compatible, type Finding } from './Change.js';
import { compareContent } from './compareContent.js';
import type { SchemaComparer } from './SchemaComparer.js';

const UNDOCUMENTED: Response = { content: [], headers: Object.create(null) };

export function compareResponses(
  before: Operation,
  after: Operation,
  schemas: SchemaComparer,
): Finding[] {
  return [
    ...compareSuccesses(before, after, schemas),
    ...compareFailures(before, after, schemas),
  ].map(finding =>
    finding.field?.owners.length === 0
      ? { ...finding, field: { ...finding.field, owners: [before] } }
      : finding,
  );
}

/** The response that describes a status, or a range of them. */
const lookUp = ({ responses }: Operation, status: string): Response | undefined =>
  responses[status] ?? responses[`${status[0]}XX`] ?? responses.default;

function successStatuses({ responses }: Operation): string[] {
  const statuses = Object.keys(responses).filter(status => status.startsWith('2'));
  return statuses.length === 0 && responses.default ? ['default'] : statuses.sort();
}

const isBodiless = ({ method }: Operation, status: string): boolean =>
  method === 'HEAD' || status === '204' || status === '205';

function compareSuccesses(before: Operation, after: Operation, schemas: SchemaComparer): Finding[] {
  const [olds, news] = [successStatuses(before), successStatuses(after)];
  const isRange = (status: string): boolean => !/^\d+$/.test(status);
  const compare = (was: string, now: string): Finding[] => {
    const [old, current] = [before.responses[was]!, after.responses[now]!];
    if (!isBodiless(after, now)) {
      return isBodiless(before, was)
        ? [
            breaking(
              'response-type-widened',
              'body',
              `is no longer always empty: see status ${now}`,
            ),
          ]
        : compareResponse(old, current, '', schemas);
    }
    const isExpected = isBodiless(before, was) || old.content.length === 0;
    return [
      ...(isExpected
        ? []
        : [breaking('response-type-widened', 'body', `may now be missing: see status ${now}`)]),
      ...compareHeaders(old, current, '', schemas),
    ];
  };

  const findings: Finding[] = [];
  for (const status of olds.filter(status => !news.includes(status))) {
    const range = news.find(isRange);
    if (range) findings.push(...compare(status, range));
    else if (!isRange(status) || news.length === 0) {
      findings.push(breaking('success-status-removed', `status ${status}`, 'is gone'));
    }
  }
  for (const status of news) {
    if (olds.includes(status)) {
      findings.push(...compare(status, status));
      continue;
    }
    findings.push(compatible('success-status-added', `status ${status}`, 'is new'));
    for (const name of Object.keys(before.responses[olds[0]!]?.headers ?? {})) {
      const wasCertain = olds.every(old => before.responses[old]!.headers[name]?.required);
      if (wasCertain && !after.responses[status]!.headers[name]?.required) {
        findings.push(
          ofHeader(name)(
            breaking(
              'response-header-now-optional',
              `headers${fieldStep(name)}`,
              `may be missing from the new status ${status}`,
            ),
          ),
        );
      }
    }
    // All successes arrive as the same DONE action, so the new one must fit a body that it had.
    const trials = olds.map(old => compare(old, status).filter(isAboutValues));
    if (trials.every(trial => trial.length > 0))
      findings.push(...(trials[0] ?? []).map(finding => inNewStatus(finding, status)));
  }
  return findings;
}

function inNewStatus({ text, shared, ...finding }: Finding, status: string): Finding {
  const where = `the new status ${status}`;
  if (text.endsWith(`status ${status}`)) return { ...finding, text };
  return {
    ...finding,
    text: text === 'is gone' ? `is missing from ${where}` : `${text} in ${where}`,
  };
}

// A new status need not repeat the headers, or every media type, of the others.
const isAboutValues = (finding: Finding): boolean =>
  finding.breaking &&
  finding.at.startsWith('body') &&
  finding.rule !== 'response-media-type-removed';

function compareFailures(before: Operation, after: Operation, schemas: SchemaComparer): Finding[] {
  const failures = ({ responses }: Operation): string[] =>
    Object.keys(responses).filter(status => !/^[12]/.test(status));
  const findings = failures(after)
    .filter(status => !before.responses[status])
    .map(status => compatible('error-status-added', `failure(${status})`, 'is now documented'));

  for (const status of failures(before)) {
    const at = `failure(${status})`;
    if (!after.responses[status]) {
      findings.push(compatible('error-status-removed', at, 'is no longer documented'));
    }
    const now = lookUp(after, status) ?? UNDOCUMENTED;
    findings.push(...compareResponse(before.responses[status]!, now, `${at}.`, schemas));
  }
  return findings;
}

function compareResponse(
  before: Response,
  after: Response,
  prefix: string,
  schemas: SchemaComparer,
): Finding[] {
  const at = `${prefix}body`;
  const findings = compareHeaders(before, after, prefix, schemas);
  if (before.content.length > 0 && after.content.length > 0) {
    findings.push(...compareContent(before.content, after.content, at, schemas));
  } else if (before.content.length > 0) {
    findings.push(
      breaking('response-body-removed', at, 'is no longer documented, so it may be anything'),
    );
  } else if (after.content.length > 0) {
    findings.push(compatible('response-body-added', at, 'is now documented'));
  }
  return findings;
}

function compareHeaders(
  before: Response,
  after: Response,
  prefix: string,
  schemas: SchemaComparer,
): Finding[] {
  const names = new Set([...Object.keys(before.headers), ...Object.keys(after.headers)]);
  return [...names].sort().flatMap(name => {
    const [was, now] = [before.headers[name], after.headers[name]];
    const at = `${prefix}headers${fieldStep(name)}`;
    if (!was) return compatible('response-header-added', at, 'is new');
    if (!now) return ofHeader(name)(breaking('response-header-removed', at, 'is gone'));
    const findings = schemas.compare(was.schema, now.schema, at);
    if (was.required && !now.required) {
      findings.push(breaking('response-header-now-optional', at, 'may now be missing'));
    } else if (now.required && !was.required) {
      findings.push(compatible('response-header-now-required', at, 'is now always present'));
    }
    return findings.map(ofHeader(name));
  });
}

/** `compareResponses` fills in the owner. */
const ofHeader =
  (name: string) =>
  (finding: Finding): Finding => ({ ...finding, field: { owners: [], name } });
