import type { Schemas } from '../api/index.js';

export const SPECIES: Schemas['Species'][] = ['dog', 'cat', 'rabbit', 'bird'];
