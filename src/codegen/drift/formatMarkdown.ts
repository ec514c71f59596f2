import type { Outline, Section } from './outline.js';
import { visible } from './visible.js';

/** GitHub refuses a comment of more than 65,536 characters. */
const MAX_LENGTH = 60_000;

const LABELS = { breaking: '**Breaking:**', compatible: 'Compatible:' };

/** For a pull-request comment: what fails the run comes first, and the rest is folded away. */
export function formatMarkdown({ sections, summary }: Outline): string {
  const [failing, others]: [string[], string[]] = [[], []];
  let room = MAX_LENGTH;
  for (const section of sections) {
    const text = formatSection(section);
    if (text.length + 2 > room) continue;
    room -= text.length + 2;
    (section.fails ? failing : others).push(text);
  }
  const leftOut = sections.length - failing.length - others.length;
  const fold = [
    '<details><summary>Changes that do not fail the check</summary>',
    ...others,
    '</details>',
  ];
  const blocks = [
    '### API drift',
    summary,
    ...failing,
    ...(others.length > 0 ? fold : []),
    ...(leftOut > 0
      ? [`${leftOut} more did not fit. \`openapi-gambit drift\` lists every operation.`]
      : []),
  ];
  return blocks.join('\n\n') + '\n';
}

function formatSection({ action, route, lines, seeAlso, uses }: Section): string {
  const places = (label: string, certain: boolean): string[] => {
    const found = uses?.filter(use => use.certain === certain) ?? [];
    return found.length
      ? [`- ${label} ${found.map(use => code(`${use.file}:${use.line}`)).join(', ')}`]
      : [];
  };
  return [
    `#### ${code(action)} ${code(route)}\n`,
    ...lines.map(({ level, message, shared }) => {
      const also = shared
        ? ` (through ${code(shared.schema)}, so also in ${code(shared.actions)})`
        : '';
      return `- ${LABELS[level]} ${code(message)}${also}`;
    }),
    ...seeAlso.map(
      other => `- ${LABELS[other.level]} see ${code(other.schema)}, under ${code(other.action)}`,
    ),
    ...places('Used at', true),
    ...places('May be used at', false),
    ...(uses?.length === 0 ? ['- Not used'] : []),
  ].join('\n');
}

/** A code span, in which no link, mention or HTML from a spec takes effect. */
function code(text: string): string {
  const longestRun = Math.max(0, ...(text.match(/`+/g) ?? []).map(run => run.length));
  const [fence, padding] = ['`'.repeat(longestRun + 1), longestRun > 0 ? ' ' : ''];
  return fence + padding + visible(text) + padding + fence;
}
