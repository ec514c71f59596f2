import { byText } from '../spec/records.js';
import type { Use } from '../usage/Use.js';
import {
  describeStale,
  failsRun,
  isNotice,
  type Findings,
  type LocatedChange,
} from './Findings.js';

const MAX_NAMES = 10;

/** What the text and the Markdown report both say, in this order. */
export interface Outline {
  failing: Section[];
  notices: Section[];
  stale: string[];
  /** How many of the other changes there are under each rule. */
  folded: { title: string; counts: [rule: string, count: number][] }[];
  summary: string;
}

export interface Section {
  action: string;
  route: string;
  lines: Line[];
  /** Shared schemas whose changes are told under another action. */
  seeAlso: { label: Label; schema: string; action: string }[];
  /** Those of the operation. */
  uses: Use[];
}

export type Label = 'breaking' | 'accepted' | 'notice';

export interface Line {
  label: Label;
  message: string;
  /** Why it is accepted. */
  remark?: string;
  /** The schema that changed, and the other actions that it changes. */
  shared?: { schema: string; actions: string };
  /** Those of the field. */
  reads: Use[];
}

export function outline({ changes, staleAccept, byField }: Findings): Outline {
  const rest = changes.filter(one => !failsRun(one) && !isNotice(one));
  const fold = (title: string, level: string): Outline['folded'] => {
    const own = rest.filter(({ change }) => change.level === level);
    const counts = [...group(own, ({ change }) => change.rule)]
      .map(([rule, { length }]): [string, number] => [rule, length])
      .sort(([a, m], [b, n]) => n - m || byText(a, b));
    return counts.length > 0 ? [{ title, counts }] : [];
  };
  return {
    failing: toSections(changes.filter(failsRun)),
    notices: toSections(changes.filter(isNotice)),
    stale: staleAccept.map(describeStale),
    folded: [
      ...fold('Breaking, but not used by the app', 'breaking'),
      ...fold('Compatible', 'compatible'),
    ],
    summary: summarize(changes, byField),
  };
}

const labelOf = ({ change }: LocatedChange): Label =>
  change.accepted ? 'accepted' : change.level === 'breaking' ? 'breaking' : 'notice';

/** Groups changes by operation, and tells a shared schema's change once. */
function toSections(changes: LocatedChange[]): Section[] {
  const identity = (one: LocatedChange): unknown =>
    one.shared
      ? `${one.shared.id} ${one.change.accepted?.reason} ${one.isOfField && JSON.stringify(one.uses)}`
      : one;
  const occurrences = group(changes, identity);

  const sections = [...group(changes, ({ operation }) => operation).values()].map(
    (own): Section => {
      const { change, operation } = own[0]!;
      const lines: Line[] = [];
      const seeAlso = new Map<string, Section['seeAlso'][number]>();
      for (const one of own) {
        const [first, ...rest] = occurrences.get(identity(one))!;
        const label = labelOf(one);
        if (first!.operation !== operation) {
          const [{ action }, { schema }] = [first!.change, one.shared!];
          seeAlso.set(`${label} ${action} ${schema}`, { label, schema, action });
          continue;
        }
        const others = rest.filter(other => other.operation !== operation);
        const actions =
          first === one && list([...new Set(others.map(other => other.change.action))]);
        const { message, accepted } = one.change;
        lines.push({
          label,
          message,
          remark:
            accepted && accepted.reason + (accepted.until ? ` (until ${accepted.until})` : ''),
          shared: actions ? { schema: one.shared!.schema, actions } : undefined,
          reads: one.isOfField ? one.uses! : [],
        });
      }
      const placed = own.find(one => !one.isOfField && one.change.rule !== 'servers-changed');
      return {
        action: change.action,
        route: `${change.method} ${change.path}`,
        lines,
        seeAlso: [...seeAlso.values()],
        uses: placed?.uses ?? [],
      };
    },
  );
  return sections.filter(({ lines, uses }) => lines.length > 0 || uses.length > 0);
}

function summarize(found: LocatedChange[], byField: boolean): string {
  const changes = found.filter(({ isReminder }) => !isReminder);
  if (changes.length === 0) return 'No drift.';
  const broken = changes.filter(({ change }) => change.level === 'breaking');
  const operations = (some: LocatedChange[]): number =>
    new Set(some.map(one => one.operation)).size;
  const compatible = count(changes.length - broken.length, 'compatible change');
  if (broken.length === 0) return `No breaking changes, ${compatible}.`;

  const felt = broken.filter(({ uses }) => uses?.length !== 0);
  const accepted = broken.filter(({ change }) => change.accepted).length;
  const remarks = [
    byField
      ? `the app relies on ${felt.length || 'none'}`
      : broken[0]!.uses && `${operations(felt) || 'none'} in use`,
    accepted > 0 && `${accepted} accepted`,
  ].filter(Boolean);
  const where =
    count(operations(broken), 'operation') + (remarks.length ? ` (${remarks.join(', ')})` : '');
  return `${count(broken.length, 'breaking change')} in ${where}, ${compatible}.`;
}

const count = (n: number, noun: string): string => `${n} ${noun}${n === 1 ? '' : 's'}`;

export const list = (names: string[]): string =>
  names.slice(0, MAX_NAMES).join(', ') +
  (names.length > MAX_NAMES ? ` and ${names.length - MAX_NAMES} more` : '');

export function group<Item, Key>(items: Item[], keyOf: (item: Item) => Key): Map<Key, Item[]> {
  const groups = new Map<Key, Item[]>();
  for (const item of items) {
    const key = keyOf(item);
    if (!groups.get(key)?.push(item)) groups.set(key, [item]);
  }
  return groups;
}

/** How a report introduces a line of the app. */
export const wordsFor = ({ certain, isWhole }: Use, isRead: boolean): string =>
  isWhole
    ? 'read whole'
    : certain
      ? `${isRead ? 'read' : 'used'} at`
      : `may be ${isRead ? 'read' : 'used'}`;
