// What the end of a write does to the reads that hold its entities: they take a merge, the item read
// takes the answer whole, and those that may still be wrong are stale. It runs after `staleness`.
import type { CallInFlight } from '../../actions/runtime.js';
import type { ApiDefinition, Endpoint } from '../../http/endpoint.js';
import type { Outcome } from '../../http/outcome.js';
import type { Args } from '../../types/args.js';
import type { Cache, Concern } from '../Cache.js';
import { markFor } from '../concerns/staleness.js';
import { outdateCalls } from '../outdate.js';
import type { Layer } from '../slice/slice.js';
import type { Notes } from '../slice/sliceActions.js';
import { Answer } from './Answer.js';
import { editHolders } from './editHolders.js';
import { bodiesOf, findHolders, subjectId, type Holder } from './Holder.js';
import { anyOf, type Id } from './ids.js';
import type { News } from './mergeInto.js';
import { Overlaps } from './Overlaps.js';
import type { OperationShape } from './Shape.js';
import { takeWhole } from './takeWhole.js';
import { shapeOf, withShape } from './withShape.js';

type Mark = 'stale' | 'dated';

/** What a read is, given one of its bodies from before the write. */
type Judge = (body: unknown) => Mark | undefined;

const ACCEPTED = 202;

export class EntityWrites implements Concern {
  private readonly overlaps = new Overlaps();
  /** By write in flight: the entities that its path or `patch.entity` names. */
  private readonly named = new Map<CallInFlight, Set<Id>>();
  /** By read in flight. Only its answer can say whether it holds what has been written since. */
  private readonly judges = new Map<string, Judge[]>();

  constructor(
    private readonly cache: Cache,
    readonly api: ApiDefinition,
  ) {}

  /** Says, before its STARTING, that a call changes this entity. */
  name(call: CallInFlight, id: Id): void {
    this.named.set(call, (this.named.get(call) ?? new Set<Id>()).add(id));
  }

  /** Whether a layer is of a write that has succeeded, and may become part of the body. */
  isFinished({ requestId, doneOrder }: Layer, ending?: string): boolean {
    return (!!doneOrder || requestId === ending) && !this.overlaps.outOfTurn.has(requestId);
  }

  onStart(call: CallInFlight, notes: Notes): void {
    const { body, about = [] } = this.shapeOfWrite(call);
    for (const subject of about)
      this.name(call, subjectId(subject, call.args as Args) ?? anyOf(subject.entity));
    const named = this.named.get(call) ?? (body && new Set<Id>());
    if (!named) return;
    this.named.set(call, named);
    this.overlaps.start(call.requestId, named, !!notes.layers?.length);
  }

  onEnd(call: CallInFlight, outcome: Outcome, notes: Notes): void {
    const [named, judges] = [this.named.get(call), this.judges.get(call.requestId)];
    this.named.delete(call);
    this.judges.delete(call.requestId);
    call.guard(() => {
      for (const judge of outcome.ok && judges ? judges : [])
        mark(notes, judge((outcome as { body: unknown }).body), [notes.key as string]);
      if (named) this.settle(call, outcome, named, notes);
    });
  }

  private shapeOfWrite({ request: { plan } }: CallInFlight): OperationShape {
    const { endpoint } = plan.source;
    return (
      (!plan.isRead && endpoint?.api === this.api && shapeOf(this.api, endpoint.constant)) || {}
    );
  }

  private settle(call: CallInFlight, outcome: Outcome, named: Set<Id>, notes: Notes): void {
    const { cache, api } = this;
    const shape = this.shapeOfWrite(call);
    const effect = markFor(call, outcome);
    const body = outcome.ok && outcome.status !== ACCEPTED ? outcome.body : undefined;
    const answer = new Answer(body, shape);
    const silent = new Set(effect ? [...named].filter(id => !answer.speaksFor(id)) : []);
    for (const id of answer.disputed) silent.add(id);
    const changed = new Set([...silent, ...answer.outermost]);
    for (const id of named) if (answer.copies.has(id)) changed.add(id);
    const { withheld, due } = this.overlaps.end(call.requestId, changed, effect && answer);

    const merged = new Set([...answer.copies.keys()].filter(id => !withheld.has(id)));
    const news: News = new Map(
      [...answer.copies].map(([id, copies]) => [id, () => (withheld.has(id) ? [] : copies)]),
    );
    // `invalidates` replaces the rules for what to fetch again, but for the one about overlaps.
    const isAutomatic = call.request.plan.options.invalidates === undefined;
    const judgeOf =
      (holder: Holder): Judge =>
      held => {
        if (holder.holds(due, held)) return 'stale';
        if (isAutomatic && holder.holds(silent, held)) return effect;
        if (!holder.holds(merged, held)) return undefined;
        const next = holder.merge(held, news);
        if (answer.leavesDoubt(next, holder.shape.body, merged))
          return isAutomatic ? 'stale' : 'dated';
        return next === held ? undefined : 'dated';
      };

    const concerned = new Set([...merged, ...due, ...(isAutomatic ? silent : [])]);
    const { holders, unknown } = findHolders(cache, api, concerned);
    const unsettled = new Set([...withheld, ...due, ...silent]);
    const others = holders.filter(
      holder => !takeWhole(cache, holder, { call, shape, body, unsettled }, notes),
    );
    const takers = others.filter(
      holder =>
        (merged.size && holder.entry.requests.length) ||
        bodiesOf(holder.entry).some(held => holder.holds(merged, held)),
    );
    const edits = editHolders(cache, takers, news, layer => this.isFinished(layer, call.requestId));
    if (edits.length) notes.edits = [...(notes.edits ?? []), ...edits];
    if (holders.length) notes.changedAt ??= Date.now();
    for (const holder of others) this.judge(holder, judgeOf(holder), notes);
    mark(notes, 'stale', unknown);
    const waiting = new Set(others.map(({ entry }) => entry.key));
    outdateCalls(cache, ({ key }) => waiting.has(key));
  }

  private judge({ entry }: Holder, judge: Judge, notes: Notes): void {
    for (const body of bodiesOf(entry)) mark(notes, judge(body), [entry.key]);
    for (const [id] of entry.requests) this.judges.set(id, [...(this.judges.get(id) ?? []), judge]);
  }
}

function mark(notes: Notes, as: Mark | undefined, keys: string[]): void {
  if (!as || !keys.length) return;
  notes.changedAt ??= Date.now();
  const marked = (notes[as] ??= []);
  for (const key of keys) marked.push(key);
}

export function entityWritesOf(cache: Cache, api: ApiDefinition): EntityWrites {
  for (const concern of cache.concerns) {
    if (concern instanceof EntityWrites && concern.api === api) return concern;
  }
  const added = new EntityWrites(cache, api);
  cache.concerns.add(added);
  return added;
}

/** `withShape` for a write that can return or change an entity. It brings the merging code. */
export const withMerging = (endpoint: Endpoint, shape: OperationShape): Endpoint =>
  Object.assign(withShape(endpoint, shape), {
    addConcern: (cache: Cache) => entityWritesOf(cache, endpoint.api),
  });
