import type { StageEvent } from '../actions/stageActions.js';
import { isAborted } from '../http/failure.js';
import { boxBeside } from './box.js';
import type { CallRecord, History } from './slice.js';
import { find, update } from './trie.js';

/** Blockers remember at least this many of the latest ids, and at most twice as many. */
export const HISTORY_SIZE = 10_000;

/** The key of the record for all calls of an action, whatever their ids. */
export const anyCallOf = (constant: string): string => `*${constant}`;

export const findCall = (history: History, key: string): CallRecord | undefined =>
  find(history.recent, key) ?? find(history.older, key);

export function recordCall(
  history: History,
  key: string,
  change: (record: CallRecord) => CallRecord,
): History {
  let { recentSize } = history;
  const recent = update(history.recent, key, record => {
    if (!record) recentSize++;
    return change(record ?? find(history.older, key) ?? { key });
  });
  return recentSize < HISTORY_SIZE
    ? { recent, recentSize, older: history.older }
    : { recent: [], recentSize: 0, older: recent };
}

export function reduceHistory(history: History, event: StageEvent, order: number): History {
  const { stage, constant, action } = event;
  const { id, at } = action.meta;
  if (stage === 'FAILED') {
    if (isAborted(action.response)) return history;
    // Beside the slice, because a server may echo a password in its complaint.
    return recordCall(history, id, record => ({ ...record, failure: boxBeside(action.response) }));
  }
  const change = ({ failure, ...record }: CallRecord): CallRecord =>
    Object.assign(
      record,
      stage === 'DONE'
        ? { succeededAt: at, succeededOrder: order }
        : { calledAt: at, calledOrder: order },
    );
  return recordCall(recordCall(history, id, change), anyCallOf(constant), change);
}
