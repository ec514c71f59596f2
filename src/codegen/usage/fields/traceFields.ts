// The tracer: compiles the app against the types of the old spec, and finds each field of an answer
// that its code relies on. Where it cannot tell, the field is read.
import { dirname, join } from 'node:path';
import ts from 'typescript';
import { renderModule } from '../../generate/renderModule.js';
import { constantOf, type RenderOptions } from '../../generate/RenderOptions.js';
import { renderStreams } from '../../generate/renderStreams.js';
import { renderTypes } from '../../generate/renderTypes.js';
import { InputError } from '../../spec/InputError.js';
import type { Model, Operation } from '../../spec/model.js';
import { withoutStreams } from '../../spec/streams/itemsOf.js';
import type { App } from '../App.js';
import { COMPONENT } from '../readSources.js';
import { useAt, type Use } from '../Use.js';
import { Contents } from './Contents.js';
import { createProgram } from './createProgram.js';
import { Flows } from './Flows.js';
import { Ledger } from './Ledger.js';
import { Marks } from './Marks.js';
import { Origins } from './Origins.js';
import type { Field, Reads } from './Reads.js';
import { traceAccess } from './traceAccess.js';
import { traceAssignment } from './traceAssignment.js';
import { traceCall } from './traceCall.js';
import { traceGenerics } from './traceGenerics.js';
import type { Tracing } from './Tracing.js';
import { isUntyped } from './types.js';

export interface TraceOptions extends RenderOptions {
  /** The real path of the generated module, whatever it holds now. */
  folder: string;
  /** Where the app uses each operation of the model. */
  uses: Map<Operation, Use[]>;
  /** Whether a request has this field too. */
  isSent(field: Field): boolean;
}

export function traceFields(app: App, model: Model, options: TraceOptions): Reads {
  const { folder, uses } = options;
  const marks = new Marks(model, folder);
  const files = {
    ...renderTypes(marks.model, options),
    ...renderModule(withoutStreams(marks.model), options),
    'streams.ts': renderStreams(marks.model, options),
  };
  const program = createProgram(app, folder, files);
  const checker = program.getTypeChecker();
  const origins = new Origins(program, findLibrary(app, folder), [folder, ...app.generated]);
  const contents = new Contents(checker, marks, origins);
  const ledger = new Ledger(marks, contents, options.isSent);
  const flows = new Flows(checker, marks, origins, contents, ledger);

  const table = program
    .getSourceFile(join(folder, 'operations.ts'))!
    .statements.filter(ts.isInterfaceDeclaration)
    .find(({ name }) => name.text === 'Operations')!;
  const answers = (operations: Operation[], kind: string): ts.Type[] =>
    operations.map(operation =>
      [constantOf(operation, options), operation.stream && kind === 'body' ? 'items' : kind].reduce(
        (type, key) => checker.getTypeOfSymbol(type.getProperty(key)!),
        checker.getTypeAtLocation(table),
      ),
    );
  const tracing: Tracing = {
    ...{ checker, origins, contents, flows, ledger },
    answersAt: (node, kind) => answers(operationsAround(node, uses), kind),
  };

  for (const [parsed, statements] of app.code) {
    const source = program.getSourceFile(parsed.fileName)!;
    const starts = new Set(statements.map(({ pos }) => pos));
    const pending: ts.Node[] = source.statements.filter(({ pos }) => starts.has(pos));
    // The list grows. Outer nodes come first, since they give the inner ones their types.
    for (const node of pending) {
      node.forEachChild(child => void pending.push(child));
      for (const trace of [traceAccess, traceCall, traceAssignment, traceGenerics])
        trace(node, tracing);
      // A component's template can read whatever its script declares, and is not compiled here.
      const isShown =
        ts.isVariableDeclaration(node) || ts.isBindingElement(node) || ts.isTypeReferenceNode(node);
      if (isShown && COMPONENT.test(source.fileName))
        ledger.escape(checker.getTypeAtLocation(node), node);
      if (!ts.isImportSpecifier(node)) continue;

      // An action from an installed package has that package's copy of the types, or none.
      const type = checker.getTypeOfSymbol(checker.getSymbolAtLocation(node.name)!);
      const action = type.getProperty('~types');
      if (action ? origins.ofType(checker.getTypeOfSymbol(action)) !== 'foreign' : !isUntyped(type))
        continue;
      const { text } = node.propertyName ?? node.name;
      const copied = model.operations.filter(({ names }) => names.action === text);
      for (const kind of ['body', 'failure', 'headers']) {
        answers(copied, kind).forEach(answer => ledger.escape(answer, node));
      }
    }
  }
  return ledger.close();
}

/** The folder of openapi-gambit's types. Without them, every answer would be `any`. */
function findLibrary({ modules }: App, folder: string): string {
  const target = modules.resolve('openapi-gambit/generated', join(folder, 'index.ts'));
  if (target.is === 'file') return dirname(target.file);
  throw new InputError({
    file: folder,
    cause: 'openapi-gambit cannot be imported from here, so the answers have no types to follow.',
    fix: "Install the app's dependencies first.",
  });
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
