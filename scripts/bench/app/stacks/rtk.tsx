import { configureStore } from '@reduxjs/toolkit';
import { createApi, fetchBaseQuery } from '@reduxjs/toolkit/query/react';
import { Provider } from 'react-redux';
import type { CreateStack, Pet } from '../Stack.js';
import { BASE_URL } from '../StubServer.js';

export const createStack: CreateStack = ({ fetch }) => {
  const api = createApi({
    baseQuery: fetchBaseQuery({ baseUrl: BASE_URL, fetchFn: fetch }),
    keepUnusedDataFor: 300,
    endpoints: build => ({ getPet: build.query<Pet, number>({ query: id => `/pets/${id}` }) }),
  });
  const store = configureStore({
    reducer: { api: api.reducer },
    middleware: defaults => defaults().concat(api.middleware),
    devTools: false,
  });
  const { initiate } = api.endpoints.getPet;
  return {
    request: petId => store.dispatch(initiate(petId, { subscribe: false })).unwrap(),
    start: petId => store.dispatch(initiate(petId)).abort,
    react: {
      Provider: ({ children }) => <Provider store={store}>{children}</Provider>,
      usePet: petId => api.useGetPetQuery(petId).data,
    },
  };
};
