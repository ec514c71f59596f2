import type { Row } from './table.js';
import type { Workspace } from './Workspace.js';

export interface Run {
  workspace: Workspace;
  /** Fresh processes for each timing. */
  rounds: number;
  /** For what takes tens of seconds: a third as many. */
  slowRounds: number;
  /** Leaves out RTK Query, which takes most of the time. */
  withoutRtk: boolean;
  /** Prints a bundle's bytes by module. */
  modules: boolean;
}

export type Benchmark = (run: Run) => Row[] | Promise<Row[]>;

export const STACK_NAMES = {
  gambit: 'openapi-gambit',
  openapiFetch: 'openapi-fetch',
  tanstack: 'TanStack Query',
  heyApi: 'TanStack Query with hey-api',
  rtk: 'RTK Query',
};

export type Stack = keyof typeof STACK_NAMES;

/** Those of the stacks that take part in this run. */
export function takingPart<S extends Stack | 'entities'>(run: Run, ...stacks: S[]): S[] {
  return stacks.filter(stack => stack !== 'rtk' || !run.withoutRtk);
}
