import { updateEntity, type GambitDispatch } from 'openapi-gambit';
import type { Middleware } from 'redux';
import { entities } from '../api/entities.js';
import { watchAdoptionsStream } from '../api/streams.js';

/** Carries each adoption to every cached page and list that holds the pet, with no request. */
export const showAdoptions: Middleware<object, unknown, GambitDispatch> =
  ({ dispatch }) =>
  next =>
  action => {
    const result = next(action);
    if (watchAdoptionsStream.matchReceived(action)) {
      for (const { data: pet } of action.items)
        dispatch(updateEntity(entities.Pet, pet.id, { status: pet.status, owner: pet.owner }));
    }
    return result;
  };
