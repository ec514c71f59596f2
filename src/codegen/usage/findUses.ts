import { relative, sep } from 'node:path';
import ts from 'typescript';
import type { Operation } from '../spec/model.js';
import { byText } from '../spec/records.js';
import { Interpreter } from './Interpreter.js';
import type { Meaning } from './Meaning.js';
import { Modules } from './Modules.js';
import { Names } from './Names.js';
import { readSources } from './readSources.js';
import { asAccess, isReference, keyOf, unwrapped } from './syntax.js';

export interface Use {
  /** From the working directory, with forward slashes. */
  file: string;
  line: number;
  /** False where the code there could reach the operation, but does not name it. */
  certain: boolean;
}

/** These take a whole api or set of constants, and call nothing of it by themselves. */
const HARMLESS_CALLEES = new Set(['createMiddleware', 'bindCreators']);

/** Where the code under `dir` uses each of `operations`. */
export function findUses(
  dir: string,
  operations: Operation[],
  isGenerated: (dir: string) => boolean,
): Map<Operation, Use[]> {
  const sources = readSources(dir, isGenerated);
  const program = bind(sources);
  const names = new Names(operations);
  const interpreter = new Interpreter(
    program.getTypeChecker(),
    new Modules(sources, isGenerated),
    names,
  );
  const uses = new Map<Operation, Use[]>(operations.map(operation => [operation, []]));

  for (const source of sources) {
    const file = relative('.', source.fileName).split(sep).join('/');
    const record = (found: Operation[], position: number, certain: boolean): void => {
      const line = source.getLineAndCharacterOfPosition(position).line + 1;
      for (const operation of found) {
        const known = uses.get(operation)!;
        if (!known.some(use => use.file === file && use.line === line))
          known.push({ file, line, certain });
      }
    };

    const imports: [Operation[], ts.Node][] = [];
    const pending: ts.Node[] = [source];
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
    const [unreadable] = program.getSyntacticDiagnostics(source);
    if (unreadable) record(operations, unreadable.start, false);
  }

  for (const found of uses.values())
    found.sort((a, b) => byText(a.file, b.file) || a.line - b.line);
  return uses;
}

/** A program only for its scopes: it reads no library and follows no import. */
function bind(sources: ts.SourceFile[]): ts.Program {
  const byName = new Map(sources.map(source => [source.fileName, source]));
  const options = {
    noLib: true,
    noResolve: true,
    allowJs: true,
    allowNonTsExtensions: true,
    types: [],
  };
  return ts.createProgram([...byName.keys()], options, {
    ...ts.createCompilerHost(options),
    getSourceFile: name => byName.get(name),
    resolveModuleNameLiterals: literals => literals.map(() => ({ resolvedModule: undefined })),
  });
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
