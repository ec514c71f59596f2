import ts from 'typescript';
import { keyOf } from '../syntax.js';
import type { Tracing } from './Tracing.js';
import { isUntyped, listedKeys, membersOf } from './types.js';

/** Traces a node that names a property: `a.b`, `a[b]`, `'b' in a`, a pattern, or the same in a type. */
export function traceAccess(node: ts.Node, tracing: Tracing): void {
  const { checker, flows } = tracing;
  const typeOf = (each: ts.Node): ts.Type => checker.getTypeAtLocation(each);
  const keysOf = (name: ts.Node): string[] | undefined =>
    ts.isComputedPropertyName(name) ? listedKeys(typeOf(name.expression)) : [keyOf(name) ?? ''];

  if (ts.isPropertyAccessExpression(node)) {
    read(typeOf(node.expression), [node.name.text], node.name, tracing);
  } else if (ts.isElementAccessExpression(node)) {
    const { expression, argumentExpression: key } = node;
    read(typeOf(expression), listedKeys(typeOf(key)), key, tracing);
  } else if (ts.isBinaryExpression(node) && node.operatorToken.kind === ts.SyntaxKind.InKeyword) {
    read(typeOf(node.right), listedKeys(typeOf(node.left)), node.left, tracing);
  } else if (ts.isIndexedAccessTypeNode(node)) {
    read(typeOf(node.objectType), listedKeys(typeOf(node.indexType)), node.indexType, tracing);
  } else if (ts.isQualifiedName(node) && ts.findAncestor(node, ts.isTypeQueryNode)) {
    const property = checker.getSymbolAtLocation(node.right);
    if (property) tracing.ledger.read(property, node.right);
  } else if (ts.isObjectBindingPattern(node)) {
    const owner = typeOf(node);
    for (const element of node.elements.filter(each => !each.dotDotDotToken)) {
      const name = element.propertyName ?? element.name;
      const types = read(owner, keysOf(name), name, tracing);
      // With a default, the variable may have the default's type.
      if (element.initializer) types.forEach(type => flows.follow(type, typeOf(element), element));
    }
  } else if (ts.isObjectLiteralExpression(node) && isAssignedTo(node)) {
    const owner = checker.getTypeOfAssignmentPattern(node);
    for (const element of node.properties) {
      const { name } = element;
      if (!name) tracing.ledger.escape(owner, element);
      const variable = ts.isPropertyAssignment(element) ? element.initializer : element;
      for (const type of name ? read(owner, keysOf(name), name, tracing) : []) {
        if (!ts.isObjectLiteralExpression(variable)) flows.follow(type, typeOf(variable), element);
      }
    }
  }
}

/** Reads `keys` of a value, or any key where they are not known. Returns the types of what is read. */
function read(
  owner: ts.Type,
  keys: string[] | undefined,
  at: ts.Node,
  tracing: Tracing,
): ts.Type[] {
  const { checker, contents, ledger } = tracing;
  if (!keys) {
    if (contents.ownFields(owner).length > 0) ledger.escape(owner, at);
    return [];
  }
  const members = membersOf(owner).map(member => checker.getApparentType(member));
  return keys.flatMap(key => {
    const properties = members.flatMap(member => member.getProperty(key) ?? []);
    const types = properties.map(property => checker.getTypeOfSymbol(property));
    for (const property of properties) ledger.read(property, at);
    const isUnforeseen =
      properties.length === 0 &&
      (isUntyped(owner) || !members.some(each => each.getStringIndexType()));
    if (isUnforeseen && !ts.isTypeNode(at)) ledger.readByName(key, at);
    if (key === 'body' || key === 'response') readUntypedAnswer(members, key, at, tracing);
    return types;
  });
}

/** An answer reaches a hand-written reducer or a `catch` by no path that types show. */
function readUntypedAnswer(owners: ts.Type[], key: string, at: ts.Node, tracing: Tracing): void {
  const { checker, ledger, origins } = tracing;
  const written = ts.isPropertyAccessExpression(at.parent) ? at.parent.expression.getText() : '';
  for (const owner of owners) {
    const property = owner.getProperty(key);
    const type = property
      ? checker.getTypeOfSymbol(property)
      : (owner.getStringIndexType() ?? owner);
    if (!isUntyped(type)) continue;
    const origin = origins.of(property?.declarations?.[0]);
    if (origin === 'generated') continue;
    const isFailure =
      origin === 'trusted' ? !!owner.getProperty('httpStatus') : /\bresponse$/.test(written);
    const isAction = owner.getProperty('type') || (isUntyped(owner) && /action$|^$/i.test(written));
    if (!isFailure && !isAction) continue;
    const kind = isFailure || key === 'response' ? 'failure' : 'body';
    for (const answer of tracing.answers.around(at, kind)) ledger.escape(answer, at);
  }
}

function isAssignedTo(node: ts.Node): boolean {
  const { parent } = node;
  if (ts.isBinaryExpression(parent)) {
    return parent.left === node && parent.operatorToken.kind === ts.SyntaxKind.EqualsToken;
  }
  if (ts.isForOfStatement(parent)) return parent.initializer === node;
  if (ts.isPropertyAssignment(parent)) return isAssignedTo(parent.parent);
  return ts.isArrayLiteralExpression(parent) && isAssignedTo(parent);
}
