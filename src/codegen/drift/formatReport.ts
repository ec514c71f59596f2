import type { DriftOptions, DriftResult } from './DriftOptions.js';
import { formatMarkdown } from './formatMarkdown.js';
import { formatText } from './formatText.js';
import { outline, type LocatedChange } from './outline.js';

export const FORMATS = ['text', 'json', 'markdown'] as const;

export function formatReport(
  format: DriftOptions['format'],
  found: LocatedChange[],
  json: Pick<DriftResult, 'breaking' | 'changes'>,
): string {
  if (format === 'json') return `${JSON.stringify(json, null, 2)}\n`;
  return (format === 'markdown' ? formatMarkdown : formatText)(outline(found));
}
