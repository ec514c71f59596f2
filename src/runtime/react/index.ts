export { ContainerError } from './ContainerError.js';
export type { ContainerView, CreateContainer, FailedView, Monitor } from './containerTypes.js';
export { createContainer } from './createContainer.js';
export { skip, type Skip } from './skip.js';
export {
  useInfiniteQuery,
  type InfiniteQueryOptions,
  type InfiniteQueryResult,
} from './useInfiniteQuery.js';
export { useMutation, type MutationState } from './useMutation.js';
export { useQueries } from './useQueries.js';
export { useQuery, type QueryOptions, type QueryResult, type Refetch } from './useQuery.js';
export { useSuspenseQuery, type SuspenseQueryResult } from './useSuspenseQuery.js';
