// A pattern such as `(\w+\s?)*` takes exponential time to refuse a text, and specs have examples that
// their own patterns refuse. Where all else in the group is optional, the inner repeat adds nothing.
import { RegExpParser, visitRegExpAST, type AST } from '@eslint-community/regexpp';

const isOpenRepeat = (node: AST.Node): node is AST.Quantifier =>
  node.type === 'Quantifier' && node.min <= 1 && node.max === Infinity;

function isNeedless(inner: AST.Quantifier): boolean {
  const { elements, parent: group } = inner.parent;
  return (
    isOpenRepeat(inner) &&
    (group.type === 'Group' || group.type === 'CapturingGroup') &&
    isOpenRepeat(group.parent) &&
    elements.every(other => other === inner || (other.type === 'Quantifier' && other.min === 0))
  );
}

/** A pattern that matches the same texts: `(\w\s?)*` for `(\w+\s?)*`. */
export function withoutNestedRepeats(pattern: string, unicode: boolean): string {
  // A backreference would see what the group took last.
  if (!/\)[*+{]/.test(pattern) || /\\[1-9k]/.test(pattern)) return pattern;
  const needless: AST.Quantifier[] = [];
  visitRegExpAST(new RegExpParser().parsePattern(pattern, 0, pattern.length, { unicode }), {
    onQuantifierLeave: node => isNeedless(node) && needless.push(node),
  });
  return needless.reduceRight(
    (text, { element, end, min }) =>
      text.slice(0, element.end) + (min ? '' : '?') + text.slice(end),
    pattern,
  );
}
