import type { Run } from './Benchmark.js';

export function median(values: number[]): number {
  const sorted = values.toSorted((a, b) => a - b);
  const middle = (sorted.length - 1) / 2;
  return (sorted[Math.floor(middle)]! + sorted[Math.ceil(middle)]!) / 2;
}

/**
 * Measures each entrant once a round, starting each round with the next one, so that a change in
 * the machine's load falls on all. Returns the medians, by figure and then by entrant.
 */
export async function inTurn<Entrant extends string, Figure extends string>(
  { rounds, slowRounds }: Run,
  entrants: Entrant[],
  measure: (entrant: Entrant) => Record<Figure, number> | Promise<Record<Figure, number>>,
  isSlow = (entrant: Entrant): boolean => entrant === 'rtk',
): Promise<Record<Figure, Record<Entrant, number>>> {
  const samples = new Map(entrants.map(entrant => [entrant, [] as Record<Figure, number>[]]));
  for (let round = 0; round < rounds; round++) {
    const first = round % entrants.length;
    for (const entrant of [...entrants.slice(first), ...entrants.slice(0, first)]) {
      if (round < slowRounds || !isSlow(entrant))
        samples.get(entrant)!.push(await measure(entrant));
    }
  }
  const medians = {} as Record<Figure, Record<Entrant, number>>;
  for (const [entrant, taken] of samples) {
    for (const figure of Object.keys(taken[0]!) as Figure[]) {
      medians[figure] ??= {} as Record<Entrant, number>;
      medians[figure][entrant] = median(taken.map(sample => sample[figure]));
    }
  }
  return medians;
}
