import { createReducer, searchPets, type Schemas } from '../api/index.js';
import { watchAdoptionsStream } from '../api/streams.js';
import { resetAction } from '../session/reducer.js';

const noPets: Schemas['Pet'][] = [];

export const search = createReducer.withTypes<typeof watchAdoptionsStream>()(
  {
    matches: [
      noPets,
      {
        [searchPets.DONE]: ({ body }) => body.items,
        [watchAdoptionsStream.RECEIVED]: ({ items }, pets) =>
          pets.map(pet => items.find(({ data }) => data.id === pet.id)?.data ?? pet),
      },
    ],
  },
  { resetAction },
);
