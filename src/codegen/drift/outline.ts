import type { Change } from '../compare/Change.js';
import type { TracedChange } from '../compare/compareModels.js';
import type { Use } from '../usage/findUses.js';

const MAX_NAMES = 10;

/** A change, and with `--used-in` the uses of its operation. */
export interface LocatedChange extends TracedChange {
  uses?: Use[];
}

/** What the text and the Markdown report both say. */
export interface Outline {
  sections: Section[];
  summary: string;
}

export interface Section {
  action: string;
  route: string;
  /** It has a change that fails the run. */
  fails: boolean;
  lines: Line[];
  /** Shared schemas whose changes are told under another action. */
  seeAlso: { level: Change['level']; schema: string; action: string }[];
  uses?: Use[];
}

interface Line extends Pick<Change, 'level' | 'message'> {
  /** The schema that changed, and the other actions that it changes. */
  shared?: { schema: string; actions: string };
}

export const failsRun = ({ change, uses }: LocatedChange): boolean =>
  change.level === 'breaking' && uses?.length !== 0;

/** Groups changes by operation, failing ones first, and tells a shared schema's change once. */
export function outline(changes: LocatedChange[]): Outline {
  const byOperation = [...group(changes, ({ operation }) => operation).values()];
  const urgency = (own: LocatedChange[]): number =>
    own.some(failsRun) ? 0 : own.some(({ change }) => change.level === 'breaking') ? 1 : 2;
  byOperation.sort((a, b) => urgency(a) - urgency(b));
  const identity = (one: LocatedChange): unknown => one.shared?.id ?? one;
  const occurrences = group(byOperation.flat(), identity);

  const sections = byOperation.map((own): Section => {
    const { change, operation, uses } = own[0]!;
    const lines: Line[] = [];
    const seeAlso = new Map<string, Section['seeAlso'][number]>();
    for (const one of own) {
      const [first, ...rest] = occurrences.get(identity(one))!;
      if (first!.operation !== operation) {
        const { level, action } = first!.change;
        const { schema } = one.shared!;
        seeAlso.set(`${level} ${action} ${schema}`, { level, schema, action });
        continue;
      }
      const others = rest.filter(other => other.operation !== operation);
      const actions = first === one && list([...new Set(others.map(other => other.change.action))]);
      const { level, message } = one.change;
      lines.push({
        level,
        message,
        shared: actions ? { schema: one.shared!.schema, actions } : undefined,
      });
    }
    return {
      action: change.action,
      route: `${change.method} ${change.path}`,
      fails: own.some(failsRun),
      lines,
      seeAlso: [...seeAlso.values()],
      uses,
    };
  });

  return {
    sections: sections.filter(({ lines, uses }) => lines.length > 0 || uses?.length),
    summary: summarize(changes),
  };
}

function summarize(changes: LocatedChange[]): string {
  if (changes.length === 0) return 'No drift.';
  const broken = changes.filter(({ change }) => change.level === 'breaking');
  const operations = (some: LocatedChange[]): number =>
    new Set(some.map(one => one.operation)).size;
  const compatible = count(changes.length - broken.length, 'compatible change');
  if (broken.length === 0) return `No breaking changes, ${compatible}.`;
  const inUse = broken[0]!.uses ? ` (${operations(broken.filter(failsRun)) || 'none'} in use)` : '';
  const where = count(operations(broken), 'operation');
  return `${count(broken.length, 'breaking change')} in ${where}${inUse}, ${compatible}.`;
}

const count = (n: number, noun: string): string => `${n} ${noun}${n === 1 ? '' : 's'}`;

const list = (names: string[]): string =>
  names.slice(0, MAX_NAMES).join(', ') +
  (names.length > MAX_NAMES ? ` and ${names.length - MAX_NAMES} more` : '');

function group<Item, Key>(items: Item[], keyOf: (item: Item) => Key): Map<Key, Item[]> {
  const groups = new Map<Key, Item[]>();
  for (const item of items) {
    const key = keyOf(item);
    if (!groups.get(key)?.push(item)) groups.set(key, [item]);
  }
  return groups;
}
