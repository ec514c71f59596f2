import { annotationsOf } from './annotations.js';
import { describeStale, failsRun, type Findings } from './Findings.js';
import { outline } from './outline.js';
import { visible } from './visible.js';

/** Workflow commands, which GitHub Actions shows beside the lines of a pull request. */
export function formatGithub(findings: Findings): string {
  const commands = annotationsOf(findings).map(({ one, text, file, line }) =>
    command(failsRun(one) ? 'error' : 'notice', { file, line, title: one.change.rule }, text),
  );
  const stale = findings.staleAccept.map(entry =>
    command('warning', { title: 'accept' }, describeStale(entry)),
  );
  return `${[...commands, ...stale, outline(findings).summary].join('\n')}\n`;
}

function command(name: string, properties: Record<string, unknown>, text: string): string {
  const escape = (value: string, special: RegExp): string =>
    visible(value).replace(special, encodeURIComponent);
  const pairs = Object.entries(properties)
    .filter(([, value]) => value !== undefined)
    .map(([key, value]) => `${key}=${escape(String(value), /[%:,]/g)}`);
  return `::${name} ${pairs.join(',')}::${escape(text, /%/g)}`;
}
