import assert from 'node:assert/strict';
import type { CreateStack, Pet } from './Stack.js';
import { nameOf, StubServer } from './StubServer.js';

type GetPet = (petId: number) => Promise<Pet>;

export const range = (count: number, from = 0): number[] =>
  Array.from({ length: count }, (_, index) => from + index);

/** Each gets every pet, and checks that it is the right one. */
export const ORDERS = {
  async oneByOne(getPet: GetPet, ids: number[]): Promise<void> {
    for (const id of ids) assert((await getPet(id)).id === id);
  },
  async allAtOnce(getPet: GetPet, ids: number[]): Promise<void> {
    const pets = await Promise.all(ids.map(id => getPet(id)));
    assert(pets.every((pet, index) => pet.id === ids[index]));
  },
};

/** Runs 2,000 requests on small stores of their own, so that compiling is not what gets measured. */
export async function warmUp(createStack: CreateStack, order: keyof typeof ORDERS): Promise<void> {
  for (let store = 0; store < 20; store++) {
    const { request } = createStack(new StubServer());
    await ORDERS[order](request, range(100));
    assert.equal((await request(100)).name, nameOf(100));
  }
}
