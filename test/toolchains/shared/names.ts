import { createMiddleware, gambitReducer } from 'openapi-gambit';
import { applyMiddleware, combineReducers, legacy_createStore as createStore } from 'redux';
import { createClient, listPets } from './api';

export const makeStore = (baseUrl: string) =>
  createStore(
    combineReducers({ gambit: gambitReducer() }),
    applyMiddleware(createMiddleware(createClient({ baseUrl }))),
  );

export async function fetchNames(baseUrl: string) {
  const { items } = await makeStore(baseUrl)
    .dispatch(listPets({ limit: 2 }))
    .unwrap();
  return items.map(pet => pet.name).join(', ');
}
