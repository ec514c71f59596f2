import { Cursor, type Source } from './Cursor.js';
import { splitRef } from './read/splitRef.js';
import { isObject } from './records.js';

/** A file, or a schema with an `$id`: what a `$ref` inside it is relative to, and owns its anchors. */
export interface Resource {
  at: Cursor;
  url: URL;
}

/** The innermost resource that holds a place. */
export function resourceOf(at: Cursor): Resource {
  if (!at.parent) return within({ at, url: at.source.url }, at);
  return within(resourceOf(at.parent), at);
}

function within(outer: Resource, at: Cursor): Resource {
  const id = at.get('$id');
  if (typeof id !== 'string' || id.startsWith('#')) return outer;
  return { at, url: splitRef(id, outer.url).url ?? outer.url };
}

/** Finds schemas by `$id` and by anchor. It walks every file, so it is made only when needed. */
export class Resources {
  private readonly byId = new Map<string, Cursor>();
  private readonly anchors = new Map<string, { at: Cursor; owner: unknown }[]>();

  constructor(sources: Source[]) {
    for (const source of sources) {
      const top = Cursor.top(source);
      this.visit(top, { at: top, url: source.url });
    }
  }

  /** The schema whose `$id` is this URL, or else is written just so. */
  withId(url: URL | undefined, written = ''): Cursor | undefined {
    return (url && this.byId.get(url.href)) ?? this.byId.get(written);
  }

  /** An anchor of a resource, or else the only one of that name in its file. */
  withAnchor(resource: Cursor, name: string): Cursor | undefined {
    const inFile = this.anchors.get(name)?.filter(({ at }) => at.source === resource.source) ?? [];
    const own = inFile.find(({ owner }) => owner === resource.value);
    return (own ?? (inFile.length === 1 ? inFile[0] : undefined))?.at;
  }

  private visit(at: Cursor, outer: Resource): void {
    const resource = within(outer, at);
    const id = at.get('$id');
    if (typeof id === 'string' && resource !== outer) {
      for (const key of [resource.url.href, id]) if (!this.byId.has(key)) this.byId.set(key, at);
    }
    // Before JSON Schema 2019-09, an anchor was an `$id` that starts with `#`.
    const oldAnchor = typeof id === 'string' && resource === outer && id.slice(1);
    for (const name of [at.get('$anchor'), at.get('$dynamicAnchor'), oldAnchor]) {
      if (typeof name !== 'string') continue;
      this.anchors.set(name, [...(this.anchors.get(name) ?? []), { at, owner: resource.at.value }]);
    }
    for (const member of isObject(at.value) ? at.members() : at.items()) {
      const isData = DATA.test(member.key) && !BY_NAME.test(at.key);
      if (typeof member.value === 'object' && !isData) this.visit(member, resource);
    }
  }
}

/** Keywords whose values are data, where an `$id` identifies nothing. */
const DATA = /^(enum|const|examples?)$/;
const BY_NAME = /^(properties|\$defs|definitions|schemas)$/;
