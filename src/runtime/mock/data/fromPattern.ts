// Walks a regular expression and writes a text along it. Lookarounds are passed over, so the caller
// checks the result, and tries again with another `stretch`.
import { RegExpParser, type AST } from '@eslint-community/regexpp';
import type { Place } from './Place.js';

const READABLE = [...'abcdefghijklmnopqrstuvwxyz0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZ'];
const MAX_STEPS = 100_000;

const trees = new Map<string, AST.Pattern | undefined>();
const alphabets = new WeakMap<AST.Node, string[]>();

function parse(pattern: string): AST.Pattern | undefined {
  for (const unicode of trees.has(pattern) ? [] : [true, false]) {
    try {
      trees.set(pattern, new RegExpParser().parsePattern(pattern, 0, pattern.length, { unicode }));
      break;
    } catch {
      trees.set(pattern, undefined);
    }
  }
  return trees.get(pattern);
}

/** Some characters of a class: letters and digits, if it has any. */
function alphabetOf(node: AST.Node): string[] {
  if (!alphabets.has(node)) {
    let members: RegExp;
    try {
      members = new RegExp(node.raw, 'u');
    } catch {
      members = new RegExp(node.raw);
    }
    const found = READABLE.filter(character => members.test(character));
    for (let code = 0x20; !found.length && code < 0x20000; code++) {
      const character = String.fromCodePoint(code);
      if (members.test(character)) found.push(character);
    }
    alphabets.set(node, found);
  }
  return alphabets.get(node)!;
}

/** A text for a pattern. Repeats go on while it is shorter than `length`, each by up to `stretch`. */
export function fromPattern(
  pattern: string,
  place: Place,
  length: number,
  stretch: number,
): string {
  const captured = new Map<AST.Node, string>();
  let [text, steps] = ['', 0];
  const choose = <Choice>(choices: Choice[]): Choice | undefined =>
    choices[place.random(choices.length || 1, steps)];

  const write = (node: AST.Node): void => {
    if (++steps > MAX_STEPS) return;
    if (node.type === 'Character') text += String.fromCodePoint(node.value);
    else if (node.type === 'CharacterClass' || node.type === 'CharacterSet')
      text += choose(alphabetOf(node)) ?? '';
    else if (node.type === 'Backreference') text += captured.get([node.resolved].flat()[0]!) ?? '';
    else if (node.type === 'Quantifier') {
      const most = Math.min(node.max, node.min + stretch);
      const wantsMore = (count: number): boolean =>
        count < node.min || (count < most && text.length < length);
      for (let count = 0; wantsMore(count) && steps < MAX_STEPS; count++) write(node.element);
    } else if (node.type === 'Pattern' || node.type === 'Group' || node.type === 'CapturingGroup') {
      const start = text.length;
      choose(node.alternatives)?.elements.forEach(write);
      captured.set(node, text.slice(start));
    }
  };
  const tree = parse(pattern);
  if (tree) write(tree);
  return text;
}
