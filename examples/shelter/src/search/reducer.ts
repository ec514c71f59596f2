import { createReducer, searchPets, type Schemas } from '../api/index.js';
import { resetAction } from '../session/reducer.js';

const noPets: Schemas['Pet'][] = [];

export const search = createReducer(
  { matches: [noPets, { [searchPets.DONE]: ({ body }) => body.items }] },
  { resetAction },
);
