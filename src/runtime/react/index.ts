export { ContainerError } from './ContainerError.js';
export type { ContainerView, CreateContainer, FailedView, Monitor } from './containerTypes.js';
export { createContainer } from './createContainer.js';
export { grabbed } from './grabbed.js';
export { Hydrate, type HydrateProps } from './Hydrate.js';
export { followLink } from '../queries/lists/followLink.js';
export { skip, type Skip } from '../queries/skip.js';
export {
  useInfiniteQuery,
  type InfiniteQueryOptions,
  type InfiniteQueryResult,
  type UseInfiniteQueryResult,
} from './useInfiniteQuery.js';
export { useMutation, type MutationState } from './useMutation.js';
export { useQueries } from './useQueries.js';
export {
  useQuery,
  type QueryOptions,
  type QueryResult,
  type Refetch,
  type UseQueryResult,
} from './useQuery.js';
export { useStream, type StreamOptions, type StreamResult } from './useStream.js';
export { useSuspenseQuery, type SuspenseQueryResult } from './useSuspenseQuery.js';
