import { useMutation } from 'openapi-gambit/react';
import { addPet, type Schemas } from '../api/index.js';
import { links } from '../app/route.js';
import { PetForm } from '../common/PetForm.js';

export function Intake() {
  const [add, { status, error }] = useMutation(addPet);

  async function submit(requestBody: Schemas['NewPet']) {
    const action = await add({ requestBody });
    if (action.type === addPet.DONE) location.assign(links.pet(action.body.id));
  }

  return (
    <PetForm initial={{ name: '', species: 'dog', age: 1 }} failure={error} onSubmit={submit}>
      <button className="primary" disabled={status === 'pending'}>
        {status === 'pending' ? 'Taking in…' : 'Take in'}
      </button>
    </PetForm>
  );
}
