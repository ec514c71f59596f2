import { randomUUID } from 'node:crypto';
import { createFeed } from './createFeed.js';
import { seedPets, seedRooms, SPECIES, type Pet, type Room, type User } from './pets.js';
import { readPetFields } from './readPetFields.js';
import { Refusal } from './Refusal.js';

const PASSWORD = 'shelter';
const PHOTO_TYPES = ['image/png', 'image/jpeg', 'image/webp'];
const PHOTO_BYTES = 5_000_000;

/** `ids` are the numbers in the path. */
type Route = (request: Request, ids: number[]) => Response | Promise<Response>;

const json = (body: unknown, status = 200): Response => Response.json(body, { status });
const noContent = (): Response => new Response(null, { status: 204 });
const readJson = async (request: Request): Promise<Record<string, unknown>> =>
  Object(await request.json().catch(() => undefined));
const tokenOf = (request: Request): string =>
  /^Bearer (.+)/.exec(request.headers.get('authorization') ?? '')?.[1] ?? '';

/** The API of schema/shelter.yaml, in memory. */
export function createShelter(): (request: Request) => Promise<Response> {
  const rooms = seedRooms();
  const pets = new Map(seedPets(rooms).map(pet => [pet.id, pet]));
  const photos: { petId: number; image: Blob }[] = [];
  const sessions = new Map<string, User>();
  const adoptions = createFeed();
  let lastPetId = pets.size;

  const newestFirst = (): Pet[] => [...pets.values()].reverse();
  function userOf(request: Request): User {
    const user = sessions.get(tokenOf(request));
    if (!user) throw new Refusal(401, { detail: 'Log in first.' });
    return user;
  }
  function petWith(id = 0): Pet {
    const pet = pets.get(id);
    if (!pet) throw new Refusal(404, { detail: `There is no pet ${id}.` });
    return pet;
  }
  function roomWith(id = 0): Room {
    const room = rooms[id - 1];
    if (!room) throw new Refusal(404, { detail: `There is no room ${id}.` });
    return room;
  }

  const routes: Record<string, Route> = {
    'GET /pets'(request) {
      const query = new URL(request.url).searchParams;
      const limit = Number(query.get('limit') ?? 12);
      const before = Number(query.get('cursor') ?? Infinity);
      const species = query.get('species');
      if (!(limit >= 1 && limit <= 100) || Number.isNaN(before)) {
        throw new Refusal(400, { detail: 'Give a limit from 1 to 100, and a cursor from a page.' });
      }
      const rest = newestFirst().filter(
        pet => pet.id < before && (!species || pet.species === species),
      );
      const items = rest.slice(0, limit);
      return json({ items, nextCursor: rest.length > limit ? `${items.at(-1)?.id}` : undefined });
    },
    'GET /pets/search'(request) {
      const q = new URL(request.url).searchParams.get('q')?.trim().toLowerCase() ?? '';
      const matches = ({ name, species, description }: Pet): boolean =>
        `${name} ${species} ${description}`.toLowerCase().includes(q);
      return json({ items: newestFirst().filter(matches) });
    },
    async 'POST /pets'(request) {
      userOf(request);
      const fields = readPetFields(await readJson(request), { description: '' });
      const room = rooms[SPECIES.indexOf(fields.species)];
      const pet: Pet = { id: ++lastPetId, ...fields, status: 'available', room };
      pets.set(pet.id, pet);
      return json(pet, 201);
    },
    'GET /pets/{id}': (_, [id]) => json(petWith(id)),
    async 'PATCH /pets/{id}'(request, [id]) {
      userOf(request);
      const pet = petWith(id);
      return json(Object.assign(pet, readPetFields(await readJson(request), pet)));
    },
    'DELETE /pets/{id}'(request, [id]) {
      userOf(request);
      pets.delete(petWith(id).id);
      return noContent();
    },
    'POST /pets/{id}/adoption'(request, [id]) {
      const owner = userOf(request);
      const pet = petWith(id);
      if (pet.owner) {
        const detail = `${pet.name} has a home already.`;
        throw new Refusal(409, { detail, adoptedBy: pet.owner.name });
      }
      adoptions.publish(Object.assign(pet, { status: 'adopted', owner }));
      return json(pet);
    },
    'GET /adoptions': adoptions.follow,
    async 'POST /pets/{id}/photos'(request, [id]) {
      userOf(request);
      const pet = petWith(id);
      const form = await request.formData().catch(() => new FormData());
      const image = form.get('photo');
      if (
        !(image instanceof Blob) ||
        !PHOTO_TYPES.includes(image.type) ||
        image.size > PHOTO_BYTES
      ) {
        const message = 'Choose a PNG, JPEG or WebP image of up to 5 MB.';
        throw new Refusal(422, { errors: [{ field: 'photo', message }] });
      }
      const photoId = photos.push({ petId: pet.id, image });
      pet.photoUrl = new URL(`/pets/${pet.id}/photos/${photoId}`, request.url).href;
      const caption = form.get('caption') ?? undefined;
      return json({ id: photoId, url: pet.photoUrl, caption }, 201);
    },
    'GET /pets/{id}/photos/{id}'(_, [id, photoId = 0]) {
      const photo = photos[photoId - 1];
      if (photo?.petId !== petWith(id).id) {
        throw new Refusal(404, { detail: `There is no photo ${photoId}.` });
      }
      return new Response(photo.image);
    },
    'GET /rooms/{id}': (_, [id]) => json(roomWith(id)),
    async 'PATCH /rooms/{id}'(request, [id]) {
      userOf(request);
      const room = roomWith(id);
      const { isOpen } = await readJson(request);
      if (typeof isOpen === 'boolean') return json(Object.assign(room, { isOpen }));
      throw new Refusal(422, { errors: [{ field: 'isOpen', message: 'Give true or false.' }] });
    },
    async 'POST /session'(request) {
      const { email, password } = await readJson(request);
      if (typeof email !== 'string' || !/.@./.test(email) || password !== PASSWORD) {
        throw new Refusal(401, { detail: 'The email address or the password is wrong.' });
      }
      const name = email.replace(/@.*/, '').replace(/^./, first => first.toUpperCase());
      const session = { token: randomUUID(), user: { name, email } };
      sessions.set(session.token, session.user);
      return json(session, 201);
    },
    'DELETE /session'(request) {
      userOf(request);
      sessions.delete(tokenOf(request));
      return noContent();
    },
    'GET /me': request => json(userOf(request)),
  };

  return async request => {
    const { pathname } = new URL(request.url);
    const route = routes[`${request.method} ${pathname.replace(/\d+/g, '{id}')}`];
    if (!route) return json({ detail: `There is nothing at ${pathname}.` }, 404);
    try {
      return await route(request, pathname.match(/\d+/g)?.map(Number) ?? []);
    } catch (error) {
      if (error instanceof Refusal) return json(error.body, error.status);
      throw error;
    }
  };
}
