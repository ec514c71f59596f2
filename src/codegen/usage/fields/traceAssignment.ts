import ts from 'typescript';
import type { Tracing } from './Tracing.js';

const { SyntaxKind: Kind } = ts;

const ASSIGNMENTS = new Set([
  Kind.EqualsToken,
  Kind.QuestionQuestionEqualsToken,
  Kind.BarBarEqualsToken,
  Kind.AmpersandAmpersandEqualsToken,
]);

/** Traces a node at which a value may take another type, other than as an argument. */
export function traceAssignment(node: ts.Node, { checker, flows, ledger }: Tracing): void {
  const typeOf = (each: ts.Node): ts.Type => checker.getTypeAtLocation(each);
  const give = (value: ts.Node, target: ts.Type | undefined): void =>
    flows.follow(typeOf(value), target ?? checker.getAnyType(), value);
  const giveResult = (value: ts.Node, owner: ts.SignatureDeclaration | undefined): void => {
    const result = owner && checker.getSignatureFromDeclaration(owner)?.getReturnType();
    if (!result) return;
    const awaited = (type: ts.Type): ts.Type => checker.getAwaitedType(type) ?? type;
    const isAsync = ts.getCombinedModifierFlags(owner) & ts.ModifierFlags.Async;
    if (isAsync) flows.follow(awaited(typeOf(value)), awaited(result), value);
    else give(value, result);
  };

  if (ts.isVariableDeclaration(node) || ts.isParameter(node) || ts.isPropertyDeclaration(node)) {
    const isTyped = node.type ?? ts.getJSDocType(node) ?? ts.isParameter(node);
    if (node.initializer && isTyped) give(node.initializer, typeOf(node));
  } else if (ts.isAssertionExpression(node) || ts.isSatisfiesExpression(node)) {
    if (!ts.isConstTypeReference(node.type)) give(node.expression, typeOf(node.type));
  } else if (ts.isReturnStatement(node) && node.expression) {
    giveResult(node.expression, ts.findAncestor(node, ts.isFunctionLike));
  } else if (ts.isArrowFunction(node) && node.type && !ts.isBlock(node.body)) {
    giveResult(node.body, node);
  } else if (ts.isBinaryExpression(node) && ASSIGNMENTS.has(node.operatorToken.kind)) {
    const { left, right } = node;
    if (ts.isObjectLiteralExpression(left)) return;
    const receiver = flows.receiverOf(checker.getSymbolAtLocation(left)?.valueDeclaration);
    flows.follow(typeOf(right), typeOf(left), right, receiver);
  } else if (ts.isForOfStatement(node) && !ts.isVariableDeclarationList(node.initializer)) {
    const item = typeOf(node.expression).getNumberIndexType();
    if (item) flows.follow(item, typeOf(node.initializer), node.initializer);
  } else if (ts.isYieldExpression(node) && node.expression) {
    const wanted = checker.getContextualType(node.expression);
    if (wanted) give(node.expression, wanted);
  } else if (ts.isThrowStatement(node) || ts.isForInStatement(node)) {
    ledger.escape(typeOf(node.expression), node.expression);
  } else if (ts.isExpressionWithTypeArguments(node) && ts.isClassLike(node.parent.parent)) {
    flows.follow(typeOf(node.parent.parent), typeOf(node), node.parent.parent);
  } else if ((ts.isFunctionDeclaration(node) || ts.isMethodDeclaration(node)) && !node.body) {
    // The callers of an overload give their arguments to its implementation.
    const declarations = node.name && checker.getSymbolAtLocation(node.name)?.declarations;
    const code = declarations?.filter(ts.isFunctionLike).find(each => 'body' in each && each.body);
    node.parameters.forEach((parameter, index) => {
      const taker = code?.parameters[index] ?? code?.parameters.at(-1);
      if (taker) give(parameter, typeOf(taker));
    });
  } else {
    // Of `pet` and a wider type beside it, the compiler keeps only the wider.
    const choices = choicesOf(node);
    const joined = choices.length > 1 && typeOf(node);
    const target =
      joined && (ts.isArrayLiteralExpression(node) ? joined.getNumberIndexType() : joined);
    if (target) choices.forEach(choice => give(choice, target));
  }
}

function choicesOf(node: ts.Node): readonly ts.Node[] {
  if (ts.isConditionalExpression(node)) return [node.whenTrue, node.whenFalse];
  if (ts.isArrayLiteralExpression(node)) return node.elements;
  const isFallback =
    ts.isBinaryExpression(node) &&
    [Kind.QuestionQuestionToken, Kind.BarBarToken].includes(node.operatorToken.kind);
  return isFallback ? [node.left, node.right] : [];
}
