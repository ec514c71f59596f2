import { useQuery } from 'openapi-gambit/react';
import { getPetById } from '../api/index.js';
import { StaffOnly } from '../session/StaffOnly.js';
import { explain } from '../common/explain.js';
import { PetFacts } from '../common/PetFacts.js';
import { Portrait } from '../common/Portrait.js';
import { Empty, Loading, Problem } from '../common/states.js';
import { Adopt } from './Adopt.js';
import { EditPet } from './EditPet.js';
import { RemovePet } from './RemovePet.js';
import { RoomSwitch } from './RoomSwitch.js';
import { UploadPhoto } from './UploadPhoto.js';

export function PetPage({ petId }: { petId: number }) {
  const { data: pet, error, refetch } = useQuery(getPetById, { petId });
  if (error?.status === 404) return <Empty title="No such pet">{error.body.detail}</Empty>;

  const problem = error && <Problem onRetry={refetch}>{explain(error)}</Problem>;
  if (!pet)
    return <div className="sheet blank">{problem ?? <Loading>Fetching the pet…</Loading>}</div>;

  const room = pet.owner ? undefined : pet.room;
  return (
    <article>
      <Portrait pet={pet} />
      <div className="sheet">
        <hgroup>
          <h2>{pet.name}</h2>
          <PetFacts pet={pet} />
        </hgroup>
        <p>{pet.description || 'We are still getting to know each other.'}</p>
        {pet.owner && <p className="good-news">At home with {pet.owner.name}</p>}
        {room && (
          <p className="quiet">
            {room.name} is {room.isOpen ? 'open' : 'closed'} to visitors
          </p>
        )}
        {problem}
        <StaffOnly to="adopt or edit">
          <Adopt pet={pet} />
          <EditPet pet={pet} />
          <UploadPhoto petId={petId} />
          {room && <RoomSwitch room={room} />}
          <RemovePet petId={petId} />
        </StaffOnly>
      </div>
    </article>
  );
}
