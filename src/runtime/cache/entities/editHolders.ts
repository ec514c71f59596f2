// The layer of a finished write would hide a merge beneath it, or count a like twice. To drop it would
// lose what else it did, such as remove a row. So it becomes part of the body, and the merge goes on top.
import type { Cache } from '../Cache.js';
import { editEntries, type Change } from '../editEntries.js';
import { layeredBody } from '../slice/layers.js';
import type { Layer } from '../slice/slice.js';
import type { Edit } from '../slice/sliceActions.js';
import type { Holder } from './Holder.js';
import type { News } from './mergeInto.js';

export function editHolders(
  cache: Cache,
  holders: Holder[],
  news: News,
  isFinished: (layer: Layer) => boolean,
): Edit[] {
  const finishedOf = ({ entry }: Holder): Layer[] => entry.layers?.filter(isFinished) ?? [];
  const changes = holders.map(holder => {
    const entry = { ...holder.entry, layers: finishedOf(holder) };
    const change: Change = (body, order) =>
      holder.merge(layeredBody(entry, { body: { value: body }, at: 0, order }), news);
    return [holder.entry, change] as const;
  });
  const edits = new Map(editEntries(cache, changes).map(edit => [edit.key, edit]));
  for (const holder of holders) {
    const { key } = holder.entry;
    const spent = finishedOf(holder).map(({ requestId }) => requestId);
    if (spent.length) edits.set(key, { key, bodies: [], ...edits.get(key), spent });
  }
  return [...edits.values()];
}
