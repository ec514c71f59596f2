import assert from 'node:assert/strict';
import { createApi } from './api/index.js';

export default async function (baseUrl: string): Promise<void> {
  const answers: Response[] = [];
  const { pet, store, user } = createApi({
    baseUrl,
    auth: { api_key: 'key', petstore_auth: 'token' },
    middleware: [{ onResponse: ({ response }) => void answers.push(response) }],
  });
  const rex = { name: 'Rex', photoUrls: ['a'] };
  const someone = { id: 1, username: 'a b' };
  const file = new File(['pixels'], 'rex.png', { type: 'image/png' });

  // Every operation. Where the spec documents only errors, Prism answers a valid request with one.
  const calls: [status: number, call: () => Promise<unknown>][] = [
    [405, () => pet.addPet({ requestBody: rex })],
    [400, () => pet.updatePet({ requestBody: rex })],
    [200, () => pet.findPetsByStatus({ status: ['available', 'sold'] })],
    [200, () => pet.findPetsByTags({ tags: ['a b', 'c'] })],
    [200, () => pet.getPetById({ petId: 1 })],
    [405, () => pet.updatePetWithForm({ petId: 1, requestBody: { name: 'a b', status: 'sold' } })],
    [400, () => pet.deletePet({ petId: 1, api_key: 'key' })],
    [200, () => pet.uploadFile({ petId: 1, requestBody: { file, additionalMetadata: 'a' } })],
    [200, () => store.getInventory()],
    [200, () => store.placeOrder({ requestBody: { petId: 1, quantity: 1 } })],
    [200, () => store.getOrderById({ orderId: 1 })],
    [400, () => store.deleteOrder({ orderId: 1 })],
    [200, () => user.createUser({ requestBody: someone })],
    [200, () => user.createUsersWithArrayInput({ requestBody: [someone] })],
    [200, () => user.createUsersWithListInput({ requestBody: [someone] })],
    [200, () => user.loginUser({ username: 'a b', password: 'c&d' })],
    [200, () => user.logoutUser()],
    [200, () => user.getUserByName({ username: 'a b' })],
    [400, () => user.updateUser({ username: 'a b', requestBody: someone })],
    [400, () => user.deleteUser({ username: 'a b' })],
  ];
  async function verdict(call: () => Promise<unknown>) {
    await call().catch(() => {});
    const answer = answers.pop();
    return { status: answer?.status, violations: answer?.headers.get('sl-violations') };
  }
  for (const [status, call] of calls) {
    const got = await verdict(call);
    assert.deepEqual(got, { status, violations: null }, `${call}: ${JSON.stringify(got)}`);
  }

  // The judge does refuse what is wrong.
  // @ts-expect-error The name is required.
  const nameless = await verdict(() => pet.updatePet({ requestBody: { photoUrls: [] } }));
  assert.match(nameless.violations ?? '', /name/);
  await assert.rejects(createApi({ baseUrl }).store.getInventory(), /401/);
}
