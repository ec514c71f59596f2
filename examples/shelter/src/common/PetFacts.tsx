import type { Schemas } from '../api/index.js';

export function PetFacts({ pet }: { pet: Schemas['Pet'] }) {
  return (
    <p className="facts quiet">
      {pet.species} · {pet.age === 1 ? '1 year' : `${pet.age} years`}
    </p>
  );
}
