import type { Use } from '../usage/Use.js';
import { wordsFor, type Outline, type Section } from './outline.js';
import { visible } from './visible.js';

export function formatText({ failing, notices, stale, folded, summary }: Outline): string {
  const blocks = [
    ...[...failing, ...notices].map(formatSection),
    stale,
    ...folded.map(({ title, counts }) => [
      `${title} (--format json lists them):`,
      ...counts.map(([rule, count]) => `${String(count).padStart(7)}  ${rule}`),
    ]),
    [summary],
  ];
  return `${blocks.flatMap(lines => lines.map(visible).join('\n') || []).join('\n\n')}\n`;
}

function formatSection({ action, route, lines, seeAlso, uses }: Section): string[] {
  const row = (label: string, text: string): string => `  ${label.padEnd(12)}${text}`;
  const place = (isRead: boolean) => (use: Use) =>
    row(wordsFor(use, isRead), `${use.file}:${use.line}`);
  return [
    `${action}  ${route}`,
    ...lines.flatMap(({ label, message, remark, shared, reads }) => [
      row(label, message),
      ...(remark ? [row('', `  ${remark}`)] : []),
      ...(shared ? [row('', `  through ${shared.schema}, so also in ${shared.actions}`)] : []),
      ...reads.map(place(true)),
    ]),
    ...seeAlso.map(other => row(other.label, `see ${other.schema}, under ${other.action}`)),
    ...uses.map(place(false)),
  ];
}
