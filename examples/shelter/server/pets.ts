export const SPECIES = ['dog', 'cat', 'rabbit', 'bird'] as const;

export interface User {
  name: string;
  email: string;
}

export interface Room {
  id: number;
  name: string;
  isOpen: boolean;
}

export interface Pet {
  id: number;
  name: string;
  species: (typeof SPECIES)[number];
  age: number;
  status: 'available' | 'adopted';
  description: string;
  photoUrl?: string;
  owner?: User;
  room?: Room;
}

const SEEDS: [name: string, species: Pet['species'], age: number, description: string][] = [
  ['Biscuit', 'dog', 3, 'Greets every visitor with a shoe.'],
  ['Miso', 'cat', 2, 'Sleeps on whatever you are reading.'],
  ['Clover', 'rabbit', 1, 'Will do almost anything for parsley.'],
  ['Pico', 'bird', 4, 'Does a convincing microwave.'],
  ['Juniper', 'dog', 7, 'A steady walker who likes the long way home.'],
  ['Pepper', 'cat', 5, 'Opens cupboards, and leaves them open.'],
  ['Waffles', 'dog', 1, 'Still growing into those ears.'],
  ['Thistle', 'rabbit', 3, 'Shy for a day, then runs the house.'],
  ['Olive', 'cat', 11, 'Wants a windowsill and a quiet life.'],
  ['Mango', 'bird', 2, 'Sings along with the kettle.'],
  ['Bramble', 'dog', 4, 'Has never met a puddle too small.'],
  ['Noodle', 'cat', 1, 'Longer than seems possible.'],
  ['Pickle', 'dog', 9, 'Snores, and is not sorry.'],
  ['Turnip', 'rabbit', 2, 'Rearranges the hutch every night.'],
  ['Saffron', 'cat', 6, 'Accepts exactly three strokes.'],
  ['Kiwi', 'bird', 1, 'Prefers to see the world upside down.'],
  ['Moose', 'dog', 5, 'A lap dog, at forty kilos.'],
  ['Fig', 'cat', 3, 'Fetches hair ties.'],
  ['Domino', 'rabbit', 4, 'Flops over when content.'],
  ['Ziggy', 'dog', 2, 'Fast in every direction.'],
  ['Marble', 'cat', 8, 'Supervises all cooking.'],
  ['Echo', 'bird', 12, 'Says good night at any hour.'],
  ['Pretzel', 'dog', 6, 'Knows nine tricks and offers them all at once.'],
  ['Nutmeg', 'rabbit', 5, 'Gentle with children, hard on cables.'],
  ['Soot', 'cat', 4, 'Invisible on a dark sofa.'],
  ['Maple', 'dog', 10, 'Leans on people she trusts.'],
  ['Pip', 'bird', 3, 'Small, loud and certain.'],
  ['Tofu', 'cat', 2, 'Soft, and goes with anything.'],
  ['Acorn', 'rabbit', 1, 'Jumps for joy at breakfast.'],
  ['Comet', 'dog', 3, 'Brings the ball most of the way back.'],
];

/** One for each species. */
export const seedRooms = (): Room[] =>
  ['The yard', 'The sun room', 'The barn', 'The aviary'].map((name, index) => ({
    id: index + 1,
    name,
    isOpen: true,
  }));

export const seedPets = (rooms: Room[] = seedRooms()): Pet[] =>
  SEEDS.map(([name, species, age, description], index) => ({
    id: index + 1,
    name,
    species,
    age,
    description,
    room: rooms[SPECIES.indexOf(species)],
    ...(index % 7 === 4
      ? { status: 'adopted', owner: { name: 'Volunteer', email: 'volunteer@example.com' } }
      : { status: 'available' }),
  }));
