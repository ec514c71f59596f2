import { Cursor, type Source } from './Cursor.js';
import { InputError } from './InputError.js';
import { quote } from './quote.js';
import { splitRef } from './read/splitRef.js';
import { isObject } from './records.js';
import type { Warning } from './Warning.js';

/** The other files of a spec by URL, or why one could not be read. */
export type Sources = Map<string, Source | InputError>;

/** The files of a spec as one whole: follows `$ref`s and collects warnings. */
export class Spec {
  readonly root: Cursor;
  /** Options that would suit this spec, for the summary. */
  readonly advice: string[] = [];
  private readonly warned = new Map<string, Warning>();
  private readonly resolved = new Map<Source, Map<string, Cursor>>();
  private identified?: Map<string, Cursor>;

  constructor(
    root: Source,
    private readonly others: Sources = new Map(),
  ) {
    this.root = Cursor.top(root);
  }

  get warnings(): Warning[] {
    return [...this.warned.values()];
  }

  warn(at: Cursor, message: string): void {
    const warning = { file: at.source.label, place: at.place, message };
    this.warned.set(JSON.stringify(warning), warning);
  }

  /** The end of a chain of `$ref`s, which is the cursor itself where it has none. */
  follow(start: Cursor): Cursor {
    const seen = new Set<unknown>();
    let at = start;
    for (let ref; typeof (ref = at.get('$ref')) === 'string'; at = this.resolve(ref, at)) {
      if (seen.has(at.value)) {
        throw problemAt(start, `The $ref ${quote(ref)} leads in a circle.`, 'Define its target.');
      }
      seen.add(at.value);
    }
    return at;
  }

  resolve(ref: string, from: Cursor): Cursor {
    const known = this.resolved.get(from.source) ?? new Map<string, Cursor>();
    this.resolved.set(from.source, known);
    const target = known.get(ref) ?? this.find(ref, from);
    known.set(ref, target);
    return target;
  }

  private find(ref: string, from: Cursor): Cursor {
    const { url, fragment } = splitRef(ref, from.source.url);
    const file = url && this.fileAt(url, from);
    const base = file instanceof Cursor ? file : this.withId(ref.split('#')[0] ?? '');
    if (!base && file instanceof InputError) {
      const { file: name, place, cause, fix } = file.problem;
      if (place) throw file;
      throw problemAt(from, `The $ref ${quote(ref)} leads to ${name}. ${cause}`, fix);
    }
    const isAnchor = fragment !== '' && !fragment.startsWith('/');
    const target = base && (isAnchor ? this.withId(`#${fragment}`) : descend(base, fragment));
    if (target) return target;
    throw problemAt(
      from,
      `The $ref ${quote(ref)} points to nothing.`,
      'Correct the reference, or add what it points to.',
    );
  }

  private fileAt(url: URL, from: Cursor): Cursor | InputError | undefined {
    const source =
      [from.source, this.root.source].find(known => known.url.href === url.href) ??
      this.others.get(url.href);
    return source instanceof InputError ? source : source && Cursor.top(source);
  }

  /** The schema with this `$id` or `#anchor`. Few specs use either, so the index is built late. */
  private withId(id: string): Cursor | undefined {
    if (!this.identified) {
      const index = (this.identified = new Map());
      const visit = (at: Cursor): void => {
        const [own, anchor] = [at.get('$id'), at.get('$anchor')];
        if (typeof own === 'string') index.set(own, at);
        if (typeof anchor === 'string') index.set(`#${anchor}`, at);
        (isObject(at.value) ? at.members() : at.items()).forEach(visit);
      };
      for (const source of this.others.values()) {
        if (!(source instanceof InputError)) visit(Cursor.top(source));
      }
      visit(this.root);
    }
    return this.identified.get(id);
  }
}

export const problemAt = (at: Cursor, cause: string, fix: string): InputError =>
  new InputError({ file: at.source.label, place: at.place, cause, fix });

function descend(base: Cursor, pointer: string): Cursor | undefined {
  let at = base;
  for (const step of pointer === '/' ? [] : pointer.split('/').slice(1)) {
    // A pointer should be percent-encoded, but many tools write a name as it is.
    const key = [decode(step), step]
      .map(text => text.replaceAll('~1', '/').replaceAll('~0', '~'))
      .find(text => at.get(text) !== undefined);
    if (key === undefined) return undefined;
    at = at.at(key);
  }
  return at;
}

function decode(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}
