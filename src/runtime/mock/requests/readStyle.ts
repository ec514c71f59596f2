// The style table of the OpenAPI specification, read backwards. http/parts/styles.ts writes it.
import { DELIMITERS, type Style } from '../../http/parts/styles.js';
import type { Shape } from '../data/Shape.js';
import { pairsOf, type Decode } from './pairs.js';
import { bestOf, typeValue, type Leaf, type Sent } from './typeValue.js';

/** The names and values of a query, a cookie header, a form or a multipart body. */
export interface Named {
  pairs: [name: string, value: Leaf][];
  decode: Decode;
  /** Whether a name belongs to something else, and so to no exploded object. */
  isTaken(name: string): boolean;
}

const MAX_STEPS = 32;

/** `a[b][0]` and `a.b[0]` are fields of `a`. */
export const isFieldOf = (name: string, key: string): boolean =>
  key.startsWith(`${name}[`) || key.startsWith(`${name}.`);

/** Gathers values by the keys that lead to each. */
function tree(entries: [steps: string[], value: Leaf][]): Map<string, Sent> {
  const root = new Map<string, Sent>();
  for (const [steps, value] of entries) {
    let node = root;
    for (const step of steps.slice(0, -1)) {
      if (!(node.get(step) instanceof Map)) node.set(step, new Map());
      node = node.get(step) as Map<string, Sent>;
    }
    const known = node.get(steps.at(-1)!);
    if (Array.isArray(known)) known.push(value);
    else node.set(steps.at(-1)!, [value]);
  }
  return root;
}

/** A list such as `a,b` or `key,value`, as the type that is wanted. */
function split(text: string, delimiter: string, decode: Decode, shape: Shape, style: Style): Sent {
  const type = shape.types[0];
  if (type !== 'array' && type !== 'object') return decode(text);
  // A comma in a value is escaped and the style's is not. Other delimiters are escaped as well.
  const items = /^[,.]$/.test(delimiter)
    ? text.split(delimiter).map(decode)
    : decode(text).split(delimiter);
  if (type === 'array') return items.map(item => splitInner(item, style.itemDelimiters ?? []));
  return tree(
    items.flatMap((key, at): [string[], Leaf][] => (at % 2 ? [] : [[[key], items[at + 1] ?? '']])),
  );
}

const splitInner = (text: Leaf, [delimiter, ...deeper]: string[]): Sent =>
  delimiter === undefined || typeof text !== 'string'
    ? text
    : text.split(delimiter).map(item => splitInner(item, deeper));

/** The value under a name, or undefined where nothing was sent. */
export function readNamed(named: Named, name: string, style: Style, shape: Shape): unknown {
  const { style: kind = 'form', explode = kind === 'form' || kind === 'cookie' } = style;
  const decode = (value: Leaf): Leaf => (typeof value === 'string' ? named.decode(value) : value);
  const own = named.pairs.filter(([key]) => key === name).map(([, value]) => value);
  const deep = named.pairs.filter(([key]) => isFieldOf(name, key) && !named.isTaken(key));

  if (!own.length && deep.length) {
    const stepsOf = (key: string): string[] =>
      [...key.slice(name.length).matchAll(/\[([^\]]*)]|\.([^.[]*)/g)]
        .map(([, inBrackets, afterDot]) => inBrackets ?? afterDot!)
        .slice(0, MAX_STEPS);
    return typeValue(tree(deep.map(([key, value]) => [stepsOf(key), decode(value)])), shape);
  }
  return bestOf(shape, alternative => {
    const [first] = own;
    if (!explode && kind !== 'deepObject' && own.length === 1 && typeof first === 'string')
      return typeValue(
        split(first, DELIMITERS[kind] ?? ',', named.decode, alternative, style),
        alternative,
      );
    const isSpread = explode && kind !== 'deepObject' && alternative.types[0] === 'object';
    const fields = isSpread ? spreadFields(named, name, alternative) : [];
    if (fields.length)
      return typeValue(tree(fields.map(([key, value]) => [[key], decode(value)])), alternative);
    const items = own.map(value => splitInner(decode(value), style.itemDelimiters ?? []));
    return own.length ? typeValue(items, alternative) : undefined;
  });
}

/** An exploded object's fields stand under their own names: those it declares, or all that are spare. */
function spreadFields({ pairs, isTaken }: Named, name: string, shape: Shape): Named['pairs'] {
  const declared = shape.fieldNames;
  const isOpen = !declared.length || shape.all('additionalProperties').some(Boolean);
  return pairs.filter(
    ([key]) => declared.includes(key) || (isOpen && key !== name && !isTaken(key)),
  );
}

/** The value of a path parameter or a header. */
export function readInline(
  text: string,
  name: string,
  style: Style,
  shape: Shape,
  decode: Decode,
): unknown {
  const { style: kind = 'simple', explode = false } = style;
  if (kind === 'matrix') {
    const named = { pairs: pairsOf(text, ';', decode), decode, isTaken: () => false };
    return readNamed(named, name, { explode }, shape);
  }
  const list = kind === 'label' ? text.replace(/^\./, '') : text;
  const delimiter = kind === 'label' && explode ? '.' : (DELIMITERS[kind] ?? ',');
  return bestOf(shape, alternative => {
    const sent =
      explode && alternative.types[0] === 'object'
        ? tree(
            pairsOf(list, new RegExp(`[${delimiter}](?=[^${delimiter}]*=)`), decode).map(
              ([key, value]) => [[key], decode(value)],
            ),
          )
        : split(list, delimiter, decode, alternative, style);
    return typeValue(sent, alternative);
  });
}
