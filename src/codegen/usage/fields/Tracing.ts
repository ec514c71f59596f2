import type ts from 'typescript';
import type { Answers } from './Answers.js';
import type { Contents } from './Contents.js';
import type { Flows } from './Flows.js';
import type { Ledger } from './Ledger.js';
import type { Origins } from './Origins.js';

/** What each part of the tracer works with. */
export interface Tracing {
  checker: ts.TypeChecker;
  origins: Origins;
  contents: Contents;
  flows: Flows;
  ledger: Ledger;
  answers: Answers;
}
