import ts from 'typescript';
import type { Operation } from '../spec/model.js';
import type { App } from './App.js';
import { Interpreter } from './Interpreter.js';
import type { Meaning } from './Meaning.js';
import { Names } from './Names.js';
import { asAccess, isReference, keyOf, unwrapped } from './syntax.js';
import { inOrder, useAt, type Use } from './Use.js';

/** These take a whole api or set of constants, and call nothing of it by themselves. */
const HARMLESS_CALLEES = new Set(['createMiddleware', 'bindCreators']);

/** Where an app uses each of `operations`. */
export function findUses(app: App, operations: Operation[]): Map<Operation, Use[]> {
  const names = new Names(operations);
  const interpreter = new Interpreter(app, names);
  const uses = new Map<Operation, Use[]>(operations.map(operation => [operation, []]));

  for (const [source, statements] of app.code) {
    const { file } = useAt(source, 0, true);
    const record = (found: Operation[], position: number, certain: boolean): void => {
      if (found.length === 0) return;
      const use = useAt(source, position, certain);
      for (const operation of found) uses.get(operation)!.push(use);
    };

    const imports: [Operation[], ts.Node][] = [];
    const pending: ts.Node[] = [...statements];
    for (let node; (node = pending.pop());) {
      node.forEachChild(child => void pending.push(child));
      const meaning = examine(node, interpreter, names);
      if (meaning?.is !== 'operations') {
        const isLoose = meaning && !isFollowed(node, interpreter);
        if (isLoose) record(reachable(meaning, interpreter, names), node.getStart(), false);
      } else if (ts.isImportSpecifier(node)) imports.push([meaning.operations, node]);
      else record(meaning.operations, asAccess(node) ? node.end : node.getStart(), true);
    }

    // An import is told only where nothing else in its file is.
    for (const [imported, node] of imports) {
      record(
        imported.filter(one => !uses.get(one)!.some(use => use.file === file && use.certain)),
        node.getStart(),
        true,
      );
    }
    const [unreadable] = app.scopes.getSyntacticDiagnostics(source);
    if (unreadable) record(operations, unreadable.start, false);
  }

  return new Map([...uses].map(([operation, found]) => [operation, inOrder(found)]));
}

/** The meaning of a node that can be a use. */
function examine(node: ts.Node, interpreter: Interpreter, names: Names): Meaning | undefined {
  if (ts.isStringLiteralLike(node)) return names.stage(node.text);
  if (ts.isIdentifier(node) && !isReference(node)) {
    const isKey = ts.isObjectLiteralElement(node.parent);
    return isKey ? names.stage(node.text) : undefined;
  }
  const canUse =
    ts.isIdentifier(node) ||
    ts.isCallExpression(node) ||
    ts.isImportSpecifier(node) ||
    ts.isExportSpecifier(node) ||
    ts.isImportTypeNode(node) ||
    ts.isBindingElement(node) ||
    ts.isParameter(node) ||
    asAccess(node) ||
    unwrapped(node);
  return canUse ? interpreter.meaningOf(node) : undefined;
}

/** Whether all that is done with a value is seen elsewhere, by the name that it is given or asked for. */
function isFollowed(node: ts.Node, interpreter: Interpreter): boolean {
  const { parent } = node;
  if (ts.isParameter(node) || ts.isBindingElement(node)) return isPlain(node.name);
  if (ts.isImportOrExportSpecifier(node) || ts.isTypeNode(node) || ts.isTypeNode(parent))
    return true;
  if (
    unwrapped(parent) === node ||
    ts.isExportAssignment(parent) ||
    ts.isExpressionStatement(parent)
  )
    return true;
  if (ts.isVariableDeclaration(parent)) return isPlain(parent.name);
  if (ts.isCallExpression(parent)) {
    return parent.expression === node || HARMLESS_CALLEES.has(interpreter.calleeName(parent) ?? '');
  }
  const access = asAccess(parent);
  // The `then` of a dynamic import hands the module to a function.
  return access?.owner === node && access.key !== undefined && access.key !== 'then';
}

const isPlain = (name: ts.BindingName): boolean =>
  ts.isIdentifier(name) ||
  (ts.isObjectBindingPattern(name) &&
    name.elements.every(
      one => !one.dotDotDotToken && keyOf(one.propertyName ?? one.name) !== undefined,
    ));

/** The operations that code could get at through a value. */
function reachable(start: Meaning, interpreter: Interpreter, names: Names): Operation[] {
  const found: Operation[] = [];
  const files = new Set<ts.SourceFile>();
  const pending = [start];
  for (let meaning; (meaning = pending.pop());) {
    if (['module', 'constants', 'api', 'createApi'].includes(meaning.is)) return names.operations;
    if (meaning.is === 'group' && meaning.certain) found.push(...names.inGroup(meaning.name));
    if (meaning.is === 'operations') found.push(...meaning.operations);
    if (meaning.is === 'file' && !files.has(meaning.source)) {
      files.add(meaning.source);
      pending.push(...interpreter.exportsOf(meaning.source));
    }
  }
  return found;
}
