import assert from 'node:assert/strict';
import { cpuTime } from '../meters.js';
import { PetServer } from '../PetServer.js';
import { range } from '../requestPets.js';
import type { CreateScreens } from '../Screens.js';

interface Input {
  entities?: boolean;
  /** Either so many cached entries and one write at a time, or so many rows and overlapping writes. */
  entries?: number;
  rows?: number;
}

const WRITES = 50;
const OVERLAPPING = 200;

export async function measure(createScreens: CreateScreens, input: Input) {
  const work = input.entries ? oneWrite : overlappingWrites;
  const size = input.entries ?? input.rows!;
  for (let run = 0; run < 3; run++) await work(createScreens, input, 50);
  return { time: (await work(createScreens, input, size)) / 1000 };
}

async function oneWrite(createScreens: CreateScreens, input: Input, entries: number) {
  const { loadPet, loadList, rename } = createScreens(new PetServer(), input).plain!;
  await loadList(20);
  for (const id of range(entries - 1)) await loadPet(id);
  const time = await cpuTime(async () => {
    for (const write of range(WRITES)) await rename(write % 20, `Name ${write}`);
  });
  return time / WRITES;
}

/** "Mark all": a write for each of the first rows of one list, which is read after each step, as a screen would. */
async function overlappingWrites(createScreens: CreateScreens, input: Input, rows: number) {
  const { loadList, list, renameAtOnce } = createScreens(new PetServer(), input).plain!;
  const ids = range(Math.min(rows, OVERLAPPING));
  await loadList(rows);
  const time = await cpuTime(() =>
    Promise.all(
      ids.map(id => {
        const writing = renameAtOnce(rows, id, 'Marked');
        list(rows);
        return writing.then(() => list(rows));
      }),
    ),
  );
  assert(ids.every(id => list(rows).items[id]?.name === 'Marked'));
  return time;
}
