import { STACK_NAMES, type Stack } from './Benchmark.js';

export interface Row {
  work: string;
  unit: string;
  ours: number;
  /** What `ours` is divided by. Without it, `atMost` bounds `ours` itself. */
  against?: { name: string; value: number };
  /** The target. A row without one is there for scale. */
  atMost?: number;
}

/** A row for each peer that was measured. */
export function againstPeers(
  work: string,
  unit: string,
  { gambit: ours, ...peers }: Partial<Record<Stack, number>>,
  targets: Partial<Record<Stack, number>>,
): Row[] {
  return (Object.entries(peers) as [Stack, number][]).map(([stack, value]) => ({
    work,
    unit,
    ours: ours!,
    against: { name: STACK_NAMES[stack], value },
    atMost: targets[stack],
  }));
}

/** The same twice: for our module as it comes, and generated with `--entities`. */
export function bothWays(
  work: string,
  unit: string,
  { gambit, entities, ...peers }: Partial<Record<Stack | 'entities', number>>,
  targets: Partial<Record<Stack, number>> = {},
  entityTargets = targets,
): Row[] {
  return [
    ...againstPeers(work, unit, { gambit, ...peers }, targets),
    ...againstPeers(`${work}, \`--entities\``, unit, { gambit: entities, ...peers }, entityTargets),
  ];
}

export const TABLE_HEAD = `| work | openapi-gambit | against | ratio | target | holds |
| --- | --: | --- | --: | --: | --- |`;

export function formatRow({ work, unit, ours, against, atMost }: Row): string {
  const amount = (value: number) => `${formatNumber(value)} ${unit}`.trim();
  const ratio = ours / (against?.value ?? 1);
  const cells = [
    work,
    amount(ours),
    against ? `${against.name}: ${amount(against.value)}` : '',
    against ? `${formatNumber(ratio)}×` : '',
    atMost === undefined ? '' : `≤ ${against ? `${atMost}×` : amount(atMost)}`,
    atMost === undefined ? '' : ratio <= atMost ? 'yes' : '**no**',
  ];
  return `| ${cells.join(' | ')} |`;
}

export function formatNumber(value: number): string {
  const digits = value < 100 ? { maximumSignificantDigits: 3 } : { maximumFractionDigits: 0 };
  return value.toLocaleString('en-US', digits);
}
