import { useMutation } from 'openapi-gambit/react';
import { updateRoom, type Schemas } from '../api/index.js';
import { explain } from '../common/explain.js';
import { Problem } from '../common/states.js';

/** The write is under /rooms, yet each pet in the room shows it: the answer is merged into them. */
export function RoomSwitch({ room }: { room: Schemas['Room'] }) {
  const [update, { status, error }] = useMutation(updateRoom);
  return (
    <>
      {error && <Problem>{explain(error)}</Problem>}
      <button
        disabled={status === 'pending'}
        onClick={() => update({ roomId: room.id, requestBody: { isOpen: !room.isOpen } })}
      >
        {room.isOpen ? 'Close the room' : 'Open the room'}
      </button>
    </>
  );
}
