import type { Schemas } from '../api/index.js';
import { links, useHash } from '../app/route.js';
import { PetFacts } from './PetFacts.js';
import './pets.css';
import { Portrait } from './Portrait.js';

export function PetGrid({ pets }: { pets: Schemas['Pet'][] }) {
  const here = useHash();
  return (
    <ul className="pet-grid">
      {pets.map(pet => (
        <li key={pet.id}>
          <a href={links.pet(pet.id)} aria-current={here === links.pet(pet.id)}>
            <Portrait pet={pet} />
            <h3>{pet.name}</h3>
            <PetFacts pet={pet} />
            {pet.status === 'adopted' ? (
              <span className="badge">Adopted</span>
            ) : (
              pet.room?.isOpen === false && <span className="badge">No visits</span>
            )}
          </a>
        </li>
      ))}
    </ul>
  );
}
