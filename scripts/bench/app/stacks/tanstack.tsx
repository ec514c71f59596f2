import { QueryClient, QueryClientProvider, queryOptions, useQuery } from '@tanstack/react-query';
import type { CreateStack } from '../Stack.js';
import { createGetPet } from './openapiFetch.js';

// Two things spare it work. Its keys are short ones, written by hand, where openapi-react-query's
// hold the path and the options. And with no `window` it sets no eviction timer for each entry.
export const createStack: CreateStack = server => {
  const getPet = createGetPet(server);
  const client = new QueryClient({ defaultOptions: { queries: { staleTime: 300_000 } } });
  const petQuery = (petId: number) =>
    queryOptions({ queryKey: ['pet', petId], queryFn: ({ signal }) => getPet(petId, signal) });
  return {
    request: petId => client.fetchQuery(petQuery(petId)),
    start(petId) {
      void client.prefetchQuery(petQuery(petId));
      return () => void client.cancelQueries(petQuery(petId));
    },
    ensure: petId => client.fetchQuery(petQuery(petId)),
    react: {
      Provider: ({ children }) => (
        <QueryClientProvider client={client}>{children}</QueryClientProvider>
      ),
      usePet: petId => useQuery(petQuery(petId)).data,
    },
  };
};
