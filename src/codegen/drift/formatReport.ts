import type { DriftOptions, DriftResult } from './DriftOptions.js';
import type { Findings } from './Findings.js';
import { formatGithub } from './formatGithub.js';
import { formatMarkdown } from './formatMarkdown.js';
import { formatSarif } from './formatSarif.js';
import { formatText } from './formatText.js';
import { outline } from './outline.js';

export function formatReport(
  format: DriftOptions['format'],
  findings: Findings,
  json: Omit<DriftResult, 'report' | 'warnings'>,
): string {
  if (format === 'json') return `${JSON.stringify(json, null, 2)}\n`;
  if (format === 'github') return formatGithub(findings);
  if (format === 'sarif') return formatSarif(findings);
  return (format === 'markdown' ? formatMarkdown : formatText)(outline(findings));
}
