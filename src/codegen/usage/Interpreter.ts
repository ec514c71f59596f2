import ts from 'typescript';
import type { App } from './App.js';
import { OTHER, UNKNOWN, type Meaning } from './Meaning.js';
import type { Names } from './Names.js';
import { asAccess, calleeName, keyOf, literalOf, unwrapped } from './syntax.js';

const { Value, Type, Namespace, Alias } = ts.SymbolFlags;

/**
 * Works out what a piece of code stands for by following names, through scopes and across modules.
 * It uses no types: an operation that is gone no longer has one.
 */
export class Interpreter {
  private readonly meanings = new Map<ts.Node, Meaning>();
  private readonly checker: ts.TypeChecker;
  private readonly following = new Set<string>();

  constructor(
    private readonly app: App,
    private readonly names: Names,
  ) {
    this.checker = app.scopes.getTypeChecker();
  }

  meaningOf(node: ts.Node): Meaning {
    if (!this.meanings.has(node)) {
      // What is defined by itself stays unknown.
      this.meanings.set(node, UNKNOWN);
      this.meanings.set(node, this.interpret(node));
    }
    return this.meanings.get(node)!;
  }

  calleeName(call: ts.CallExpression): string | undefined {
    return calleeName(call, name => this.declarationOf(name));
  }

  /** All that a module of the app exports, with each `export *` as the module that it names. */
  exportsOf(source: ts.SourceFile): Meaning[] {
    const declarations = [...(this.checker.getSymbolAtLocation(source)?.exports?.values() ?? [])];
    return declarations
      .flatMap(symbol => symbol.declarations ?? [])
      .map(node => this.meaningOf(node));
  }

  private interpret(node: ts.Node): Meaning {
    const inner = unwrapped(node);
    if (inner) return this.meaningOf(inner);
    const access = asAccess(node);
    if (access) return this.member(this.meaningOf(access.owner), access.key);
    if (ts.isIdentifier(node)) {
      const declaration = this.declarationOf(node);
      return declaration ? this.meaningOf(declaration) : UNKNOWN;
    }
    if (ts.isCallExpression(node)) return this.interpretCall(node);
    if (ts.isObjectLiteralExpression(node) || ts.isFunctionLike(node) || ts.isClassLike(node))
      return OTHER;
    return this.interpretBinding(node) ?? this.interpretModuleSyntax(node) ?? UNKNOWN;
  }

  private interpretCall(call: ts.CallExpression): Meaning {
    const callee = call.expression;
    const loads = callee.kind === ts.SyntaxKind.ImportKeyword || keyOf(callee) === 'require';
    if (loads) return this.load(call.arguments[0]);
    return this.meaningOf(callee).is === 'createApi' ? { is: 'api' } : UNKNOWN;
  }

  private interpretBinding(node: ts.Node): Meaning | undefined {
    if (ts.isBindingElement(node)) {
      if (!ts.isObjectBindingPattern(node.parent) || node.dotDotDotToken) return UNKNOWN;
      return this.member(this.meaningOf(node.parent.parent), keyOf(node.propertyName ?? node.name));
    }
    if (ts.isTypeAliasDeclaration(node)) return this.meaningOf(node.type);
    if (!ts.isVariableDeclaration(node) && !ts.isParameter(node)) return undefined;
    if (node.type && this.meaningOf(node.type).is === 'api') return { is: 'api' };
    if (ts.isParameter(node)) return this.receivesApi(node) ? { is: 'api' } : UNKNOWN;
    const meaning = node.initializer ? this.meaningOf(node.initializer) : UNKNOWN;
    const isConstant = ts.getCombinedNodeFlags(node) & ts.NodeFlags.Const;
    return meaning.is === 'other' && !isConstant ? UNKNOWN : meaning;
  }

  /** The parameter of a selector, or the last one of a hook. */
  private receivesApi(parameter: ts.ParameterDeclaration): boolean {
    const owner = parameter.parent;
    const index = owner.parameters.indexOf(parameter);
    if (ts.isCallExpression(owner.parent)) {
      return index === 0 && this.calleeName(owner.parent) === 'createStagedAction';
    }
    const name = ts.isPropertyAssignment(owner.parent) ? owner.parent.name : owner.name;
    return index === 3 && !!name && /^post(Done|Fail)$/.test(keyOf(name) ?? '');
  }

  private interpretModuleSyntax(node: ts.Node): Meaning | undefined {
    if (ts.isImportDeclaration(node) || ts.isExportDeclaration(node))
      return this.load(node.moduleSpecifier);
    if (ts.isNamespaceImport(node)) return this.meaningOf(node.parent.parent);
    if (ts.isNamespaceExport(node)) return this.meaningOf(node.parent);
    if (ts.isImportClause(node)) return this.member(this.meaningOf(node.parent), 'default');
    if (ts.isExportAssignment(node)) return this.meaningOf(node.expression);
    if (ts.isImportEqualsDeclaration(node)) return this.meaningOf(node.moduleReference);
    if (ts.isExternalModuleReference(node)) return this.load(node.expression);
    if (ts.isImportTypeNode(node)) {
      const path = node.qualifier?.getText().split('.') ?? [];
      return path.reduce((owner, name) => this.member(owner, name), this.load(node.argument));
    }
    if (ts.isImportSpecifier(node)) {
      return this.member(
        this.meaningOf(node.parent.parent.parent),
        (node.propertyName ?? node.name).text,
      );
    }
    if (!ts.isExportSpecifier(node)) return undefined;
    const name = node.propertyName ?? node.name;
    const declaration = node.parent.parent;
    return declaration.moduleSpecifier
      ? this.member(this.meaningOf(declaration), name.text)
      : this.meaningOf(name);
  }

  private load(specifier: ts.Node | undefined): Meaning {
    const text = literalOf(specifier);
    if (text === undefined) return { is: 'package' };
    const target = this.app.modules.resolve(text, specifier!.getSourceFile().fileName);
    if (target.is === 'generated' || target.is === 'missing') return { is: 'module' };
    if (target.is === 'asset') return OTHER;
    const source = target.is === 'file' && this.app.scopes.getSourceFile(target.file);
    return source ? { is: 'file', source } : { is: 'package' };
  }

  private member(owner: Meaning, name: string | undefined): Meaning {
    if (name === undefined) return UNKNOWN;
    return owner.is === 'file' ? this.exported(owner.source, name) : this.names.member(owner, name);
  }

  private exported(source: ts.SourceFile, name: string): Meaning {
    const exports = this.checker.getSymbolAtLocation(source)?.exports;
    // CommonJS, whose exports cannot be listed.
    if (!ts.isExternalModule(source) || !exports) return this.names.member({ is: 'package' }, name);
    const declaration = exports.get(ts.escapeLeadingUnderscores(name))?.declarations?.[0];
    if (declaration) return this.meaningOf(declaration);

    const key = `${source.fileName}\0${name}`;
    if (this.following.has(key)) return OTHER;
    this.following.add(key);
    const passedOn = (exports.get(ts.InternalSymbolName.ExportStar)?.declarations ?? []).map(star =>
      this.member(this.meaningOf(star), name),
    );
    this.following.delete(key);
    return passedOn.find(({ is }) => is !== 'other' && is !== 'unknown') ?? UNKNOWN;
  }

  private declarationOf(name: ts.Identifier): ts.Declaration | undefined {
    const symbol = this.checker.resolveName(
      name.text,
      name,
      Value | Type | Namespace | Alias,
      false,
    );
    return symbol && this.checker.getExportSymbolOfSymbol(symbol).declarations?.[0];
  }
}
