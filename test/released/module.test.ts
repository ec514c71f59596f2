// ./shelter is a module as release 0.1.0 generated it. Users have committed theirs, so it is never
// generated again, and must go on working.
import { cpSync, mkdirSync, mkdtempSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { createMiddleware, gambitReducer, hasNotSucceeded, setData } from 'openapi-gambit';
import { applyMiddleware, combineReducers, legacy_createStore as createStore } from 'redux';
import { expect, it, onTestFinished } from 'vitest';
import { startShelterServer } from '../../examples/shelter/server/startShelterServer.js';
import { emitDeclarations, strictCompile } from '../../scripts/checks/strictCompile.js';
import * as api from './shelter/index.js';
import { validators } from './shelter/validators.js';

it("runs on today's runtime", async () => {
  const server = await startShelterServer();
  onTestFinished(server.close);
  const session = api.createReducer(
    { token: ['', { [api.login.DONE]: ({ body }) => body.token }] },
    { resetAction: api.logout },
  );
  const client = api.createApi({
    baseUrl: server.url,
    auth: { bearerAuth: ({ getState }) => getState().session.token },
    validate: { validators },
  });
  const { dispatch, getState } = createStore(
    combineReducers({ session, gambit: gambitReducer({ resetAction: api.logout }) }),
    applyMiddleware(createMiddleware(client)),
  );

  expect((await dispatch(api.getMe())).response.status).toBe(401);
  await dispatch(api.login({ requestBody: { email: 'staff@example.com', password: 'shelter' } }));
  expect((await client.session.getMe()).email).toBe('staff@example.com');
  const cats = { species: 'cat', limit: 2 };
  expect((await dispatch(api.listPets(cats)).unwrap()).items).toMatchObject([
    { id: 28 },
    { id: 25 },
  ]);
  expect(dispatch(api.listPets(cats, hasNotSucceeded))).toBe(false);

  const pet = await dispatch(api.updatePet({ petId: 2, requestBody: { name: 'Soba' } })).unwrap();
  dispatch(setData(api.getPetById, { petId: 2 }, pet));
  expect(api.getPetById.select({ petId: 2 })(getState()).data.name).toBe('Soba');

  const bytes = new Uint8Array([137, 80, 78, 71, 255, 0]);
  const photo = new File([bytes], 'soba.png', { type: 'image/png' });
  const upload = api.uploadPetPhoto({ petId: 2, requestBody: { photo } });
  const { id: photoId } = await dispatch(upload).unwrap();
  const picture = await dispatch(api.getPetPhoto({ petId: 2, photoId })).unwrap();
  expect(new Uint8Array(await picture.arrayBuffer())).toEqual(bytes);

  server.next('GET /pets/1', { status: 200, body: { id: 'one' } });
  const own = api.createStagedAction('OWN', ({ pets }) => pets.getPetById);
  expect((await dispatch(own({ petId: 1 }))).response.status).toBe('CONTRACT');
  await dispatch(api.logout());
  expect(api.getPetById.select({ petId: 2 })(getState()).status).toBe('idle');
});

it("compiles against today's types", () => {
  const cache = join(import.meta.dirname, '../../.cache');
  mkdirSync(cache, { recursive: true });
  const folder = mkdtempSync(join(cache, 'released-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  cpSync(join(import.meta.dirname, 'shelter'), join(folder, 'api'), { recursive: true });
  const result = strictCompile(join(folder, 'api'), emitDeclarations(folder), 'typescript-7');
  expect(result).toEqual({ ok: true, output: '' });
});
