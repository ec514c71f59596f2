// A copy takes the fields that the news has and both views declare alike, so it stays valid for its
// type. It never swaps an object for an id, and what does not change keeps its identity.
import { isTree } from '../../data/isPlainObject.js';
import { shareEqual } from '../../data/shareEqual.js';
import { differInExpansion } from './compare.js';
import { findCopies } from './findCopies.js';
import { idOfCopy, type Id } from './ids.js';
import { mapCopies, mapInside, type Visitor } from './mapCopies.js';
import { areAlike, own, type Copy, type Fields, type Shape } from './Shape.js';

/** What is new of each entity, given a cached copy of it. The first to have a field counts. */
export type News = ReadonlyMap<Id, (held: Copy) => readonly Copy[]>;

export function mergeInto(
  body: unknown,
  shape: Shape | undefined,
  news: News,
  refuses: (id: Id) => boolean,
): unknown {
  const found = findCopies(body, shape, id => news.has(id) && !refuses(id));
  if (!found.size) return body;
  const takesNews = (id: Id | undefined): id is Id => found.get(id as Id)?.isDisputed === false;
  const around = new Set<Id>();

  const merging: Visitor = {
    onCopy(fields, view) {
      const id = idOfCopy(fields, view);
      if (!takesNews(id)) return mapInside(fields, view, merging);
      const isInsideItself = around.has(id);
      around.add(id);
      const held = mapInside(fields, view, merging);
      if (!isInsideItself) around.delete(id);
      return takeFields({ fields: held, view }, news.get(id)?.({ fields, view }), isInsideItself);
    },
  };

  function takeFields(
    { fields, view }: Copy,
    givers: readonly Copy[] = [],
    isInsideItself: boolean,
  ): Fields {
    let next = fields;
    for (const [name, type] of Object.entries(view.types)) {
      const giver = givers.find(
        each => Object.hasOwn(each.fields, name) && areAlike(view, each.view, name),
      );
      const held = own(fields, name);
      // Were a copy inside itself to take the objects around it, each merge would nest it deeper.
      if (!giver || (isInsideItself && isTree(giver.fields[name]))) continue;
      const value = shareEqual(held, keepHeld(giver.fields[name], held, own(view.fields, name)));
      if (value === held || differInExpansion(held, value)) continue;
      if (value !== undefined) next = { ...next, [name]: value };
      else if (type < 0) delete (next = { ...next })[name];
    }
    return next;
  }

  /** An entity that stays in a field has had its own merge, and may have more than the new copy. */
  function keepHeld(value: unknown, held: unknown, inside: Shape | 0 | undefined): unknown {
    if (!inside) return value;
    const before = findCopies(held, inside, takesNews);
    return mapCopies(value, inside, {
      onCopy: (fields, view) =>
        before.get(idOfCopy(fields, view) as Id)?.copies.find(copy => copy.view === view)?.fields ??
        fields,
    });
  }

  return mapCopies(body, shape, merging);
}
