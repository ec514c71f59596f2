import manifest from '../../../package.json' with { type: 'json' };
import { annotationsOf, type Annotation } from './annotations.js';
import { describeStale, failsRun, type Findings } from './Findings.js';

/** SARIF 2.1.0, for code scanning. */
export function formatSarif(findings: Findings): string {
  const results = [
    ...annotationsOf(findings).map(toResult),
    ...findings.staleAccept.map(entry => ({
      ruleId: `accept-${entry.cause}`,
      level: 'warning',
      message: toMessage(describeStale(entry)),
    })),
  ];
  const rules = [...new Set(results.map(({ ruleId }) => ruleId))].map(id => ({ id }));
  const log = {
    $schema: 'https://json.schemastore.org/sarif-2.1.0.json',
    version: '2.1.0',
    runs: [
      { tool: { driver: { name: manifest.name, version: manifest.version, rules } }, results },
    ],
  };
  return `${JSON.stringify(log, null, 2)}\n`;
}

function toResult({ one, text, file, line = 1 }: Annotation): { ruleId: string } {
  const { rule, action, location, accepted } = one.change;
  const uri = file?.split('/').map(encodeURIComponent).join('/');
  const result = {
    ruleId: rule,
    level: failsRun(one) ? 'error' : 'note',
    message: toMessage(text),
    locations: [
      {
        physicalLocation: uri && { artifactLocation: { uri }, region: { startLine: line } },
        logicalLocations: [{ fullyQualifiedName: `${action} ${location}` }],
      },
    ],
    suppressions: accepted && [{ kind: 'external', justification: accepted.reason }],
  };
  return result;
}

/** SARIF reads `[text](target)` in a message as a link. */
const toMessage = (text: string): { text: string } => ({ text: text.replaceAll('](', '\\](') });
