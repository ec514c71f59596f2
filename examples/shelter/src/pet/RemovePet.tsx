import { useMutation } from 'openapi-gambit/react';
import { deletePet } from '../api/index.js';
import { links } from '../app/route.js';
import { explain } from '../common/explain.js';
import { Loading, Problem } from '../common/states.js';

export function RemovePet({ petId }: { petId: number }) {
  const [remove, { status, error }] = useMutation(deletePet);

  async function confirm() {
    const action = await remove({ petId });
    if (action.type === deletePet.DONE) location.replace(links.home);
  }

  if (status === 'pending') return <Loading>Removing…</Loading>;
  return (
    <>
      <button onClick={confirm}>Remove from the shelter</button>
      {error && <Problem>{explain(error)}</Problem>}
    </>
  );
}
