// The release that wrote locks of format version 1 overlooked some things in a spec. To find only
// what the API has changed since such a lock, the spec is read without them.
import { Cursor, type Source } from '../../spec/Cursor.js';
import { InputError } from '../../spec/InputError.js';
import { readLocalFile } from '../../spec/read/readBytes.js';
import { readSpec, type ReadOptions } from '../../spec/read/readSpec.js';
import { isObject, type JsonObject } from '../../spec/records.js';
import type { Spec } from '../../spec/Spec.js';
import { put } from '../../spec/spellings.js';
import { unlessRefused } from '../../lock/unlessRefused.js';

const OVERLOOKED = ['x-enumFlags', 'x-flags', 'x-ms-enum-flags', 'x-kubernetes-int-or-string'];

/** Stands for the format `int-or-string`, so that the reader draws no type from it. */
export const INERT_FORMAT = 'int-or-string, as a name';

export async function rereadSpec(source: string, options: ReadOptions = {}): Promise<Spec> {
  const { readFile = (url, label, room) => readLocalFile(url, label, room, true) } = options;
  let hasComments = false;
  // It took JSON with comments for YAML, in which a comment is part of the next key.
  const readAsYaml: typeof readFile = async (...file) => {
    const bytes = Buffer.from(await readFile(...file));
    if (!isCommentedJson(bytes.toString('latin1'))) return bytes;
    hasComments = true;
    return Buffer.concat([Buffer.from('#\n'), bytes]);
  };
  const spec = await readSpec(source, { ...options, readFile: readAsYaml }).catch(error => {
    if (hasComments && error instanceof InputError) return readSpec(source, options);
    throw error;
  });
  overlook(spec);
  return spec;
}

function isCommentedJson(text: string): boolean {
  if (!/^\s*\{/.test(text)) return false;
  try {
    JSON.parse(text);
    return false;
  } catch {
    return true;
  }
}

function overlook(spec: Spec): void {
  const sources = new Set<Source>([spec.root.source]);
  const seen = new Set<unknown>();
  const anchors = new Map<string, Cursor[]>();
  const anchorRefs: [holder: JsonObject, anchor: string][] = [];

  const visit = (at: Cursor): void => {
    const { value } = at;
    if (typeof value !== 'object' || !value || seen.has(value)) return;
    seen.add(value);
    for (const member of [...at.members(), ...at.items()]) {
      // It read an unquoted `01` as "1".
      if (member.spelling !== undefined) put(value, member.key, member.value);
      visit(member);
    }
    if (!isObject(value) || at.key === 'properties') return;
    for (const key of OVERLOOKED) delete value[key];
    if (at.key === 'discriminator') delete value.defaultMapping;
    if (value.format === 'int-or-string') value.format = INERT_FORMAT;
    for (const key of ['consumes', 'produces']) if (String(value[key]) === '') delete value[key];

    const { $anchor, $ref } = value;
    if (typeof $anchor === 'string') anchors.set($anchor, [...(anchors.get($anchor) ?? []), at]);
    if (typeof $ref !== 'string' || $ref.startsWith('#/')) return;
    const target = unlessRefused(() => spec.resolve($ref, at));
    if (target) sources.add(target.source);
    const [, anchor] = /#([^/]+)$/.exec($ref) ?? [];
    if (anchor) anchorRefs.push([value, anchor]);
  };
  // The set grows as references are followed.
  for (const source of sources) visit(Cursor.top(source));

  // Of anchors with one name it took the last, and one in the main file before all others.
  for (const [holder, anchor] of anchorRefs) {
    const all = anchors.get(anchor) ?? [];
    const taken = all.findLast(({ source }) => source === spec.root.source) ?? all.at(-1);
    if (taken && all.length > 1) holder.$ref = taken.source.url.href + taken.place;
  }
}
