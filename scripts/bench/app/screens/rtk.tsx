import { configureStore } from '@reduxjs/toolkit';
import { createApi, fetchBaseQuery } from '@reduxjs/toolkit/query/react';
import { Provider } from 'react-redux';
import type { Page } from '../PetServer.js';
import { PAGE_SIZE, type CreateScreens } from '../Screens.js';
import type { Pet } from '../Stack.js';
import { BASE_URL } from '../StubServer.js';

export const createStack: CreateScreens = ({ fetch }) => {
  const api = createApi({
    baseQuery: fetchBaseQuery({ baseUrl: BASE_URL, fetchFn: fetch }),
    tagTypes: ['Pet'],
    endpoints: build => ({
      listPets: build.infiniteQuery<Page, void, string>({
        infiniteQueryOptions: { initialPageParam: '0', getNextPageParam: page => page.nextCursor },
        query: ({ pageParam }) => `/pets?limit=${PAGE_SIZE}&cursor=${pageParam}`,
        providesTags: data =>
          data?.pages.flatMap(page => page.items.map(({ id }) => ({ type: 'Pet' as const, id }))) ??
          [],
      }),
      getPet: build.query<Pet, number>({
        query: id => `/pets/${id}`,
        providesTags: (_, __, id) => [{ type: 'Pet', id }],
      }),
      rename: build.mutation<Pet, Pet>({
        query: ({ id, name }) => ({ url: `/pets/${id}`, method: 'PATCH', body: { name } }),
        invalidatesTags: (_, __, { id }) => [{ type: 'Pet', id }],
      }),
    }),
  });
  const store = configureStore({
    reducer: { api: api.reducer },
    middleware: defaults => defaults().concat(api.middleware),
    devTools: false,
  });
  return {
    Provider: ({ children }) => <Provider store={store}>{children}</Provider>,
    useList() {
      const { data, fetchNextPage } = api.useListPetsInfiniteQuery();
      return { pages: data?.pages ?? [], more: fetchNextPage };
    },
    useName: petId => api.useGetPetQuery(petId).data?.name,
    useRename() {
      const [rename] = api.useRenameMutation();
      return (id, name) => rename({ id, name });
    },
  };
};
