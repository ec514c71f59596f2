import * as query from '@tanstack/react-query';
import createClient from 'openapi-fetch';
import type { Page } from '../PetServer.js';
import { PAGE_SIZE, renamed, type CreateScreens } from '../Screens.js';
import type { paths } from '../shelter/index.js';
import { BASE_URL } from '../StubServer.js';

export const createStack: CreateScreens = ({ fetch }) => {
  const api = createClient<paths>({ baseUrl: BASE_URL, fetch });
  const client = new query.QueryClient({ defaultOptions: { queries: { staleTime: 300_000 } } });
  const getPage = async (limit: number, cursor: string | undefined, signal: AbortSignal) =>
    (await api.GET('/pets', { params: { query: { limit, cursor } }, signal })).data!;
  const pet = (petId: number) =>
    query.queryOptions({
      queryKey: ['pets', 'detail', petId],
      queryFn: async ({ signal }) =>
        (await api.GET('/pets/{petId}', { params: { path: { petId } }, signal })).data!,
    });
  const mutationFn = ({ petId, name }: { petId: number; name: string }) =>
    api.PATCH('/pets/{petId}', { params: { path: { petId } }, body: { name } });
  const invalidating = {
    mutationFn,
    onSuccess(_: unknown, { petId }: { petId: number }) {
      void client.invalidateQueries({ queryKey: ['pets', 'list'] });
      void client.invalidateQueries({ queryKey: pet(petId).queryKey });
    },
  };
  return {
    Provider: ({ children }) => (
      <query.QueryClientProvider client={client}>{children}</query.QueryClientProvider>
    ),
    useList() {
      const { data, fetchNextPage } = query.useInfiniteQuery({
        queryKey: ['pets', 'list'],
        queryFn: ({ pageParam, signal }) => getPage(PAGE_SIZE, pageParam, signal),
        initialPageParam: undefined as string | undefined,
        getNextPageParam: page => page.nextCursor,
      });
      return { pages: data?.pages ?? [], more: fetchNextPage };
    },
    useName: petId => query.useQuery(pet(petId)).data?.name,
    useRename() {
      const { mutate } = query.useMutation(invalidating);
      return (petId, name) => mutate({ petId, name });
    },
    plain: {
      loadPet: petId => client.fetchQuery(pet(petId)),
      loadList: limit =>
        client.fetchQuery({
          queryKey: ['pets', 'list', limit],
          queryFn: ({ signal }) => getPage(limit, undefined, signal),
        }),
      list: limit => client.getQueryData<Page>(['pets', 'list', limit])!,
      rename: (petId, name) =>
        new query.MutationObserver(client, invalidating).mutate({ petId, name }),
      renameAtOnce(limit, petId, name) {
        const onMutate = () =>
          client.setQueryData<Page>(['pets', 'list', limit], page => renamed(page!, petId, name));
        return new query.MutationObserver(client, { mutationFn, onMutate }).mutate({ petId, name });
      },
    },
  };
};
