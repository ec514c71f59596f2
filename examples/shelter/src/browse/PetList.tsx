import { useInfiniteQuery } from 'openapi-gambit/react';
import { listPets, type Schemas } from '../api/index.js';
import { explain } from '../common/explain.js';
import { PetGrid } from '../common/PetGrid.js';
import { Empty, Loading, Problem } from '../common/states.js';
import { WhenNear } from './WhenNear.js';

/** Any write under /pets refreshes this list: the library reads that from the spec's paths. */
export function PetList({ species }: { species: Schemas['Species'] | undefined }) {
  const { status, pages, error, isFetching, hasNext, fetchNext, refetch } = useInfiniteQuery(
    listPets,
    { species },
    { next: ({ body: { nextCursor } }) => (nextCursor ? { cursor: nextCursor } : undefined) },
  );
  const pets = pages.flatMap(page => page.items);

  function ending() {
    if (isFetching || status === 'pending') return <Loading>Fetching pets…</Loading>;
    if (error) {
      return (
        <Problem onRetry={refetch}>
          {error.status === 429
            ? `Too many requests. Wait ${error.body.retryInSeconds} s.`
            : explain(error)}
        </Problem>
      );
    }
    if (hasNext) return <WhenNear onNear={fetchNext} />;
    if (pets.length === 0)
      return <Empty title="Nobody is waiting">They have all found homes.</Empty>;
    return <p className="quiet">That’s everyone.</p>;
  }

  return (
    <>
      <PetGrid pets={pets} />
      {ending()}
    </>
  );
}
