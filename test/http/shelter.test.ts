import { expect, it, onTestFinished } from 'vitest';
import { startShelterServer } from '../../examples/shelter/server/startShelterServer.js';
import { createApi } from '../generated/shelter/index.js';
import { failureOf } from './loopback.js';

async function setUp() {
  const server = await startShelterServer();
  onTestFinished(server.close);
  const api = createApi({ baseUrl: server.url, auth: { bearerAuth: () => session?.token } });
  const requestBody = { email: 'staff@example.com', password: 'shelter' };
  const session = await api.session.login({ requestBody });
  return { ...api, server };
}

it('pages through all the pets, and searches them', async () => {
  const { pets } = await setUp();
  const first = await pets.listPets({ limit: 20 });
  const last = await pets.listPets({ limit: 20, cursor: first.nextCursor });
  expect(new Set([...first.items, ...last.items].map(pet => pet.id)).size).toBe(30);
  expect(last.nextCursor).toBeUndefined();
  expect((await pets.searchPets({ q: 'MISO' })).items).toMatchObject([{ id: 2 }]);
});

it('follows a pet from its arrival to its removal', async () => {
  const { pets, session } = await setUp();
  const invalid = await failureOf(
    pets.addPet({ requestBody: { name: '', species: 'cat', age: -1 } }),
  );
  expect(invalid.body.errors.map(({ field }) => field)).toEqual(['name', 'age']);
  const { id: petId } = await pets.addPet({ requestBody: { name: 'Rex', species: 'dog', age: 1 } });
  expect(await pets.updatePet({ petId, requestBody: { age: 2 } })).toMatchObject({ age: 2 });

  const photo = new File(['pixels'], 'rex.png', { type: 'image/png' });
  const { id: photoId } = await pets.uploadPetPhoto({ petId, requestBody: { photo } });
  expect(await (await pets.getPetPhoto({ petId, photoId })).text()).toBe('pixels');

  expect((await pets.adoptPet({ petId })).owner).toEqual(await session.getMe());
  expect((await failureOf(pets.adoptPet({ petId }))).status).toBe(409);
  await pets.deletePet({ petId });
  expect((await failureOf(pets.getPetById({ petId }))).status).toBe(404);
  await session.logout();
  expect((await failureOf(session.getMe())).status).toBe(401);
});

it('fails only the next request that matches', async () => {
  const { pets, server } = await setUp();
  server.next('GET /pets', { status: 429 });
  await pets.getPetById({ petId: 1 });
  expect((await failureOf(pets.listPets({ limit: 1 }))).body.detail).toBe('Too many requests.');
  expect((await pets.listPets({ limit: 1 })).items).toHaveLength(1);
});
