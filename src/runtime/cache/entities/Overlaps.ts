// When writes to one entity overlap, nothing says in which order the server took them, so its holders
// are fetched again after the last. Until then an answer is merged only if it comes in its turn.
import type { Answer } from './Answer.js';
import { contradict } from './compare.js';
import { kindOf, type Id } from './ids.js';
import type { Fields } from './Shape.js';

interface Write {
  startedAt: number;
  /** Those that its path or `patch.entity` names. */
  named: ReadonlySet<Id>;
  hasLayers: boolean;
}

/** What the writes that have ended did to an entity. Each time is a reading of the clock below. */
interface Past {
  changedAt: number;
  /** When the newest of those that changed it began. */
  newestStart: number;
  /** An answer may also just show it, as a liked article shows its author. */
  shownAt: number;
  shown?: Fields | undefined;
}

export interface Verdict {
  /** The answer may be older than what is on screen. */
  withheld: Set<Id>;
  /** Their holders are to be fetched again now. */
  due: Set<Id>;
}

export class Overlaps {
  /** The ended writes whose layers must stay above those of an earlier write in flight. */
  readonly outOfTurn = new Set<string>();
  private clock = 0;
  private readonly inFlight = new Map<string, Write>();
  private readonly past = new Map<Id, Past>();
  private readonly owed = new Set<Id>();

  start(requestId: string, named: ReadonlySet<Id>, hasLayers: boolean): void {
    this.inFlight.set(requestId, { startedAt: ++this.clock, named, hasLayers });
  }

  /** `changed` is what it has or may have changed. With no `answer`, the server did not act. */
  end(requestId: string, changed: ReadonlySet<Id>, answer: Answer | undefined): Verdict {
    const { inFlight, past, owed } = this;
    const { startedAt, named } = inFlight.get(requestId) as Write;
    const now = ++this.clock;
    const verdict: Verdict = { withheld: new Set(), due: new Set() };
    inFlight.delete(requestId);
    const others = [...inFlight.values()];

    for (const id of new Set([...named, ...changed, ...(answer?.copies.keys() ?? [])])) {
      const rivals = others.filter(other => other.named.has(id));
      // A path that names no key has been cleared up, once the answer says which one it was.
      if (answer && (id !== kindOf(id) || changed.has(id))) {
        const before = past.get(id) ?? { changedAt: 0, newestStart: 0, shownAt: 0 };
        const shown = answer.copies.get(id)?.[0]?.fields;
        const wasChanged =
          Math.max(before.changedAt, past.get(kindOf(id))?.changedAt ?? 0) > startedAt;
        const wasShownOtherwise =
          before.shownAt > startedAt && (!shown || contradict(shown, before.shown));
        const overlaps = wasChanged || wasShownOtherwise || rivals.length > 0;
        const isOutOfTurn = changed.has(id)
          ? before.newestStart > startedAt ||
            rivals.some(rival => rival.hasLayers && rival.startedAt < startedAt)
          : overlaps;
        if (overlaps) owed.add(id);
        if (isOutOfTurn) verdict.withheld.add(id);
        if (isOutOfTurn && changed.has(id)) this.outOfTurn.add(requestId);
        past.set(id, {
          changedAt: changed.has(id) || wasShownOtherwise ? now : before.changedAt,
          newestStart: Math.max(before.newestStart, changed.has(id) ? startedAt : 0),
          shownAt: shown ? now : before.shownAt,
          shown: shown ?? before.shown,
        });
      }
      if (!rivals.length && owed.delete(id)) verdict.due.add(id);
    }
    if (!inFlight.size) past.clear();
    if (!owed.size) this.outOfTurn.clear();
    return verdict;
  }
}
