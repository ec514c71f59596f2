import { useMutation } from 'openapi-gambit/react';
import { adoptPet, type Schemas } from '../api/index.js';
import { explain } from '../common/explain.js';
import { Problem } from '../common/states.js';

export function Adopt({ pet }: { pet: Schemas['Pet'] }) {
  const [adopt, { status, error }] = useMutation(adoptPet);
  if (error?.status === 409) return <Problem>{error.body.adoptedBy} got there first.</Problem>;
  if (pet.status === 'adopted') return null;

  const isBusy = status === 'pending';
  return (
    <>
      {error && <Problem>{explain(error)}</Problem>}
      <button className="primary" disabled={isBusy} onClick={() => adopt({ petId: pet.id })}>
        {isBusy ? 'Adopting…' : `Adopt ${pet.name}`}
      </button>
    </>
  );
}
