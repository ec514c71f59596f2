import ts from 'typescript';
import { constantOf, type RenderOptions } from '../../generate/RenderOptions.js';
import type { Operation } from '../../spec/model.js';
import { useAt, type Use } from '../Use.js';

type Part = 'body' | 'failure' | 'headers';

/** The types of what operations answer with, for code that gets at them by no path that types show. */
export class Answers {
  private readonly table: ts.Type;

  /** `source` is the generated operations.ts. */
  constructor(
    private readonly checker: ts.TypeChecker,
    source: ts.SourceFile,
    private readonly options: RenderOptions & { uses: Map<Operation, Use[]> },
  ) {
    const declarations = source.statements.filter(ts.isInterfaceDeclaration);
    this.table = checker.getTypeAtLocation(
      declarations.find(({ name }) => name.text === 'Operations')!,
    );
  }

  around(node: ts.Node, part: Part): ts.Type[] {
    return operationsAround(node, this.options.uses).map(operation => this.of(operation, part));
  }

  ofAction(name: string): ts.Type[] {
    return [...this.options.uses]
      .filter(([{ names }, places]) => names.action === name && places.length > 0)
      .flatMap(([operation]) =>
        (['body', 'failure', 'headers'] as const).map(part => this.of(operation, part)),
      );
  }

  private of(operation: Operation, part: Part): ts.Type {
    const keys = [
      constantOf(operation, this.options),
      operation.stream && part === 'body' ? 'items' : part,
    ];
    return keys.reduce(
      (type, key) => this.checker.getTypeOfSymbol(type.getProperty(key)!),
      this.table,
    );
  }
}

/** The operations that are named by the `case` or statement around a node, or else all in use. */
function operationsAround(node: ts.Node, uses: Map<Operation, Use[]>): Operation[] {
  const source = node.getSourceFile();
  const used = [...uses].filter(([, places]) => places.length > 0);
  const clause = ts.findAncestor(node, ts.isCaseClause);
  const scopes = [clause, ts.findAncestor(node, ({ parent }) => parent === source)];
  for (const scope of scopes.filter(each => !!each)) {
    const first = useAt(
      source,
      (scope === clause ? firstFallingInto(clause) : scope).getStart(),
      true,
    );
    const last = useAt(source, scope.end, true);
    const named = used.filter(([, places]) =>
      places.some(
        ({ file, line }) => file === first.file && line >= first.line && line <= last.line,
      ),
    );
    if (named.length > 0) return named.map(([operation]) => operation);
  }
  return used.map(([operation]) => operation);
}

function firstFallingInto(clause: ts.CaseOrDefaultClause): ts.Node {
  const { clauses } = clause.parent;
  const before = clauses[clauses.indexOf(clause) - 1];
  return before?.statements.length === 0 ? firstFallingInto(before) : clause;
}
