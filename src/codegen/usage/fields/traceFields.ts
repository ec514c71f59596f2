// The tracer: compiles the app against the types of the old spec, and finds each field of an answer
// that its code relies on. Where it cannot tell, the field is read.
import { dirname, join } from 'node:path';
import type ts from 'typescript';
import { renderModule } from '../../generate/renderModule.js';
import type { RenderOptions } from '../../generate/RenderOptions.js';
import { renderStreams } from '../../generate/renderStreams.js';
import { renderTypes } from '../../generate/renderTypes.js';
import { InputError } from '../../spec/InputError.js';
import type { Model, Operation } from '../../spec/model.js';
import { withoutStreams } from '../../spec/streams/itemsOf.js';
import type { App } from '../App.js';
import type { Use } from '../Use.js';
import { Answers } from './Answers.js';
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
import { traceUnseen } from './traceUnseen.js';
import type { Tracing } from './Tracing.js';

const TRACERS = [traceAccess, traceCall, traceAssignment, traceGenerics, traceUnseen];

export interface TraceOptions extends RenderOptions {
  /** The real path of the generated module, whatever it holds now. */
  folder: string;
  /** Where the app uses each operation of the model. */
  uses: Map<Operation, Use[]>;
  /** Whether a request has this field too. */
  isSent(field: Field): boolean;
}

export function traceFields(app: App, model: Model, options: TraceOptions): Reads {
  const { folder } = options;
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

  const answers = new Answers(
    checker,
    program.getSourceFile(join(folder, 'operations.ts'))!,
    options,
  );
  const tracing: Tracing = { checker, origins, contents, flows, ledger, answers };

  for (const [parsed, statements] of app.code) {
    const source = program.getSourceFile(parsed.fileName)!;
    const starts = new Set(statements.map(({ pos }) => pos));
    const pending: ts.Node[] = source.statements.filter(({ pos }) => starts.has(pos));
    // The list grows. Outer nodes come first, since they give the inner ones their types.
    for (const node of pending) {
      node.forEachChild(child => void pending.push(child));
      for (const trace of TRACERS) trace(node, tracing);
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
