import { Hydrate } from 'openapi-gambit/react';
import { listPets } from '../api';
import { PetLinks } from './components';
import { FIRST_PAGE, prefetch } from './store';

export default async function Page() {
  return (
    <Hydrate state={await prefetch(listPets(FIRST_PAGE))}>
      <PetLinks />
    </Hydrate>
  );
}
