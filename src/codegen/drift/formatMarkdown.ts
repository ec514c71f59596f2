import { capitalize } from '../spec/names/words.js';
import type { Use } from '../usage/Use.js';
import { group, wordsFor, type Label, type Outline, type Section } from './outline.js';
import { visible } from './visible.js';

/** GitHub refuses a comment of more than 65,536 characters. */
const MAX_LENGTH = 60_000;

const LABELS: Record<Label, string> = {
  breaking: '**Breaking:**',
  accepted: 'Accepted:',
  notice: 'Note:',
};

/** For a pull-request comment: what fails the run comes first, and the rest is folded away. */
export function formatMarkdown({ failing, notices, stale, folded, summary }: Outline): string {
  const told = [...[...failing, ...notices].map(formatSection), ...stale.map(code)];
  let room = MAX_LENGTH;
  const fitting = told.filter(text => text.length + 2 <= room && (room -= text.length + 2) >= 0);
  const leftOut = told.length - fitting.length;
  const blocks = [
    '### API drift',
    summary,
    ...fitting,
    ...folded.flatMap(({ title, counts }) => [
      `<details><summary>${title}</summary>`,
      counts.map(([rule, count]) => `- ${count} ${code(rule)}`).join('\n'),
      '</details>',
    ]),
    ...(leftOut > 0
      ? [`${leftOut} more did not fit. \`openapi-gambit drift\` lists every operation.`]
      : []),
  ];
  return blocks.join('\n\n') + '\n';
}

function formatSection({ action, route, lines, seeAlso, uses }: Section): string {
  const places = (found: Use[], isRead: boolean): string[] =>
    [...group(found, use => wordsFor(use, isRead))].map(([words, some]) => {
      const label = capitalize(words.endsWith(' at') ? words : `${words} at`);
      return `${isRead ? '  ' : ''}- ${label} ${some.map(use => code(`${use.file}:${use.line}`)).join(', ')}`;
    });
  return [
    `#### ${code(action)} ${code(route)}\n`,
    ...lines.flatMap(({ label, message, remark, shared, reads }) => {
      const also = shared
        ? ` (through ${code(shared.schema)}, so also in ${code(shared.actions)})`
        : '';
      const why = remark ? `: ${code(remark)}` : '';
      return [`- ${LABELS[label]} ${code(message)}${also}${why}`, ...places(reads, true)];
    }),
    ...seeAlso.map(
      other => `- ${LABELS[other.label]} see ${code(other.schema)}, under ${code(other.action)}`,
    ),
    ...places(uses, false),
  ].join('\n');
}

/** A code span, in which no link, mention or HTML from a spec takes effect. */
function code(text: string): string {
  const longestRun = Math.max(0, ...(text.match(/`+/g) ?? []).map(run => run.length));
  const [fence, padding] = ['`'.repeat(longestRun + 1), longestRun > 0 ? ' ' : ''];
  return fence + padding + visible(text) + padding + fence;
}
