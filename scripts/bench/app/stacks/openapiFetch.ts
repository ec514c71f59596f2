import createClient from 'openapi-fetch';
import type { paths } from '../shelter/index.js';
import type { CreateStack, Pet } from '../Stack.js';
import { BASE_URL, type StubServer } from '../StubServer.js';

export function createGetPet({ fetch }: StubServer) {
  const client = createClient<paths>({ baseUrl: BASE_URL, fetch });
  return async (petId: number, signal: AbortSignal): Promise<Pet> => {
    const { data, error } = await client.GET('/pets/{petId}', {
      params: { path: { petId } },
      signal,
    });
    if (error) throw error;
    return data;
  };
}

export const createStack: CreateStack = server => {
  const getPet = createGetPet(server);
  return {
    request: petId => getPet(petId, new AbortController().signal),
    start(petId) {
      const controller = new AbortController();
      void getPet(petId, controller.signal);
      return () => controller.abort();
    },
  };
};
