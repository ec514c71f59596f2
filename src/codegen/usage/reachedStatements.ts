// A workspace package may serve several apps, so of its files only this counts: what the app's code
// names, what that names in turn, and what runs on import without being declared.
import ts from 'typescript';
import { asAccess, isReference } from './syntax.js';

const { Value, Type, Namespace, Alias, ValueModule } = ts.SymbolFlags;

export function reachedStatements(
  program: ts.Program,
  own: ts.SourceFile[],
): Map<ts.SourceFile, readonly ts.Statement[]> {
  const checker = program.getTypeChecker();
  const others = program.getSourceFiles().filter(source => !own.includes(source));
  const reached = new Set<ts.Node>([
    ...own.flatMap(source => source.statements),
    ...others.flatMap(source => source.statements.filter(runsOnImport)),
  ]);
  const seen = new Set<ts.Symbol>();

  /** `node` is what names the symbol. Of `namespace.member`, only the member is reached. */
  const reach = (named: ts.Symbol | undefined, node?: ts.Node): void => {
    if (!named) return;
    const symbol =
      named.flags & Alias
        ? checker.getAliasedSymbol(named)
        : checker.getExportSymbolOfSymbol(named);
    const isModule = symbol.flags & ValueModule && symbol.declarations?.some(ts.isSourceFile);
    const key = node && asAccess(node.parent)?.key;
    if (isModule && key)
      return reach(checker.tryGetMemberInModuleExports(key, symbol), node.parent);
    if (seen.has(symbol)) return;
    seen.add(symbol);
    if (isModule) checker.getExportsOfModule(symbol).forEach(member => reach(member));
    for (const declaration of symbol.declarations ?? []) {
      const statement = ts.findAncestor(
        declaration,
        ({ parent }) => !!parent && ts.isSourceFile(parent),
      );
      if (statement) reached.add(statement);
    }
  };
  const visit = (node: ts.Node): void => {
    if (ts.isIdentifier(node) && isReference(node)) {
      reach(checker.resolveName(node.text, node, Value | Type | Namespace | Alias, false), node);
    } else if (ts.isExportSpecifier(node)) reach(checker.getSymbolAtLocation(node.name));
    else if (ts.isCallExpression(node) && node.expression.kind === ts.SyntaxKind.ImportKeyword) {
      reach(node.arguments[0] && checker.getSymbolAtLocation(node.arguments[0]));
    }
    node.forEachChild(visit);
  };
  // The set grows as its members are visited.
  if (others.length > 0) for (const statement of reached) visit(statement);

  return new Map(
    [...own, ...others].map(source => [
      source,
      source.statements.filter(each => reached.has(each)),
    ]),
  );
}

function runsOnImport(statement: ts.Statement): boolean {
  // CommonJS, whose exports cannot be told apart.
  if (!ts.isExternalModule(statement.getSourceFile())) return true;
  return !ts.isVariableStatement(statement) && !ts.isDeclarationStatement(statement);
}
