import type { Outline, Section } from './outline.js';
import { visible } from './visible.js';

export const formatText = ({ sections, summary }: Outline): string =>
  [...sections.map(formatSection), summary].join('\n\n') + '\n';

function formatSection({ action, route, lines, seeAlso, uses }: Section): string {
  const row = (label: string, text: string): string => `  ${label.padEnd(12)}${text}`;
  return [
    `${action}  ${route}`,
    ...lines.flatMap(({ level, message, shared }) => [
      row(level, message),
      ...(shared ? [row('', `  through ${shared.schema}, so also in ${shared.actions}`)] : []),
    ]),
    ...seeAlso.map(other => row(other.level, `see ${other.schema}, under ${other.action}`)),
    ...(uses ?? []).map(({ file, line, certain }) =>
      row(certain ? 'used at' : 'may be used', `${file}:${line}`),
    ),
    ...(uses?.length === 0 ? ['  not used'] : []),
  ]
    .map(visible)
    .join('\n');
}
