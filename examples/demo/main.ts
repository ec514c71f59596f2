// `npm run demo`: the generated actions, a real store and a real server, in a terminal.
import { createMiddleware, gambitReducer, hasNotSucceededIn } from 'openapi-gambit';
import {
  applyMiddleware,
  combineReducers,
  legacy_createStore as createStore,
  type Middleware,
} from 'redux';
import { startShelterServer } from '../shelter/server/startShelterServer.js';
import { addPet, createApi, createReducer, getPetById, listPets, login } from './api/index.js';

const shelter = createReducer({
  names: [
    [] as string[],
    {
      [listPets.DONE]: ({ body }) => body.items.map(pet => pet.name),
      [addPet.DONE]: ({ body }, names) => [body.name, ...names],
    },
  ],
  problems: [
    [] as string[],
    {
      [getPetById.FAILED]: ({ response }, problems) => [...problems, response.message],
      [addPet.FAILED]: ({ response }, problems) =>
        response.status === 422
          ? [...problems, ...response.body.errors.map(error => `${error.field}: ${error.message}`)]
          : [...problems, response.message],
    },
  ],
});
const session = createReducer({
  token: [null as string | null, { [login.DONE]: ({ body }) => body.token }],
});
const reducer = combineReducers({ shelter, session, gambit: gambitReducer() });

const printStages: Middleware = () => next => action => {
  if (action instanceof Object && 'type' in action) console.log(`  ${action.type}`);
  return next(action);
};

const server = await startShelterServer();
const api = createApi<ReturnType<typeof reducer>>({
  baseUrl: server.url,
  auth: { bearerAuth: ({ getState }) => getState().session.token },
});
const { dispatch, getState } = createStore(
  reducer,
  applyMiddleware(createMiddleware(api), printStages),
);

try {
  console.log('\nList three pets');
  await dispatch(listPets({ limit: 3 }));

  console.log('List them again, unless that worked in the last five minutes');
  const call = dispatch(listPets({ limit: 3 }, hasNotSucceededIn(5, 'minutes')));
  if (!call) console.log('  (blocked)');

  console.log('Ask for a pet that is not there');
  await dispatch(getPetById({ petId: 9999 }));

  console.log('Log in, and add a pet: first with no name, then with one');
  await dispatch(login({ requestBody: { email: 'staff@example.com', password: 'shelter' } }));
  await dispatch(addPet({ requestBody: { name: '', species: 'cat', age: 2 } }));
  await dispatch(addPet({ requestBody: { name: 'Gambit', species: 'cat', age: 2 } })).unwrap();

  console.log('\nstate.shelter =', getState().shelter);
} finally {
  await server.close();
}
