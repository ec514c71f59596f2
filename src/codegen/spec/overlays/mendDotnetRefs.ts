import type { Cursor } from '../Cursor.js';
import { descend } from '../descend.js';
import { isObject } from '../records.js';

// .NET 9 refers to a type that it has already written by a pointer from the top of that schema,
// but leaves the schema's name out: `#/components/schemas/#/properties/tags`.
const NAMELESS = '#/components/schemas/#';

export const isDotnetRef = (ref: unknown): ref is string =>
  typeof ref === 'string' && ref.startsWith(NAMELESS);

/** An overlay that mends each such `$ref`, as one line of JSON. One with no target is removed. */
export function mendDotnetRefs(root: Cursor): string {
  const components = root.at('components').at('schemas').members();
  const actions = findBroken(root).map(at => {
    const pointer = String(at.get('$ref')).slice(NAMELESS.length);
    const tops = [...ancestorsOf(at).filter(isTop), ...components];
    // Where the top was a list, its items have since become a component.
    const meant = [pointer, pointer.replace(/^\/items/, '')]
      .flatMap(steps => tops.flatMap(top => descend(top, steps) ?? []))
      .find(found => !isDotnetRef(found.get('$ref')));
    return meant
      ? { target: pathOf(at), update: { $ref: meant.place.replaceAll('%', '%25') } }
      : { target: pathOf(at.at('$ref')), remove: true };
  });
  return JSON.stringify({ overlay: '1.0.0', info: { title: 'Mend $refs', version: '1' }, actions });
}

const findBroken = (at: Cursor): Cursor[] =>
  isDotnetRef(at.get('$ref'))
    ? [at]
    : (isObject(at.value) ? at.members() : at.items()).flatMap(findBroken);

const ancestorsOf = ({ parent }: Cursor): Cursor[] =>
  parent ? [parent, ...ancestorsOf(parent)] : [];

const isTop = ({ key, parent }: Cursor): boolean => key === 'schema' || parent?.key === 'schemas';

function pathOf({ parent, key }: Cursor): string {
  if (!parent) return '$';
  if (Array.isArray(parent.value)) return `${pathOf(parent)}[${key}]`;
  if (/^[A-Za-z_]\w*$/.test(key)) return `${pathOf(parent)}.${key}`;
  const escaped = JSON.stringify(key).slice(1, -1).replaceAll('\\"', '"').replaceAll("'", "\\'");
  return `${pathOf(parent)}['${escaped}']`;
}
