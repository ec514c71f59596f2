import type { Operation, SecurityScheme } from '../spec/model.js';
import { breaking, compatible, type Finding } from './Change.js';

type Requirement = Operation['security'][number];

interface Secured {
  security: Requirement[];
  schemes: Record<string, SecurityScheme>;
}

/** It breaks where credentials that were enough no longer are. */
export function compareSecurity(before: Secured, after: Secured): Finding[] {
  const [olds, news] = [alternatives(before), alternatives(after)];
  const findings: Finding[] = [];

  const isSameScheme = (was: string, now: string): boolean =>
    was === now ||
    (!after.schemes[was] &&
      !before.schemes[now] &&
      describeScheme(before.schemes[was]) === describeScheme(after.schemes[now]));
  const satisfies = (
    held: Requirement,
    needed: Requirement,
    isSame: typeof isSameScheme,
  ): boolean =>
    Object.entries(needed).every(([name, scopes]) =>
      Object.entries(held).some(
        ([own, granted]) => isSame(own, name) && scopes.every(scope => granted.includes(scope)),
      ),
    );

  const refused = olds.filter(was => !news.some(now => satisfies(was, now, isSameScheme)));
  const admitted = news.filter(
    now => !olds.some(was => satisfies(now, was, (a, b) => isSameScheme(b, a))),
  );
  const text = `now needs ${describe(news)} (was ${describe(olds)})`;
  if (refused.length > 0) findings.push(breaking('security-tightened', 'security', text));
  else if (admitted.length > 0) findings.push(compatible('security-loosened', 'security', text));

  const used = new Set(news.flatMap(Object.keys));
  for (const name of new Set(olds.flatMap(Object.keys))) {
    const [was, now] = [before, after].map(({ schemes }) => describeScheme(schemes[name]));
    if (used.has(name) && was !== now) {
      findings.push(
        breaking(
          'security-scheme-changed',
          'security',
          `scheme ${name} is now ${now} (was ${was})`,
        ),
      );
    }
  }
  return findings;
}

const alternatives = ({ security }: Secured): Requirement[] => (security.length ? security : [{}]);

const describe = (requirements: Requirement[]): string =>
  requirements
    .map(requirement => {
      const schemes = Object.entries(requirement).map(([name, scopes]) =>
        scopes.length ? `${name} [${[...scopes].sort().join(', ')}]` : name,
      );
      return schemes.sort().join(' and ') || 'no credentials';
    })
    .sort()
    .join(' or ');

function describeScheme(scheme: SecurityScheme | undefined): string {
  if (scheme?.type === 'http') return scheme.scheme.toLowerCase();
  if (scheme?.type !== 'apiKey') return scheme?.type ?? 'undeclared';
  const name = scheme.in === 'header' ? scheme.name.toLowerCase() : scheme.name;
  return `an API key in the ${scheme.in}, as ${name}`;
}
