import { useSyncExternalStore } from 'react';

/** What the panel beside the list shows. */
export type Route =
  | { page: 'home' }
  | { page: 'intake' }
  | { page: 'pet'; petId: number }
  | { page: 'login'; returnTo: string };

export const links = {
  home: '#/',
  intake: '#/new',
  pet: (petId: number) => `#/pets/${petId}`,
  login: (returnTo: string) => `#/login${returnTo.slice(1)}`,
};

function parse(hash: string): Route {
  const [, page, ...rest] = hash.split('/');
  if (page === 'new') return { page: 'intake' };
  if (page === 'login') return { page: 'login', returnTo: `#/${rest.join('/')}` };
  if (page === 'pets' && /^\d+$/.test(rest.join())) return { page: 'pet', petId: Number(rest[0]) };
  return { page: 'home' };
}

function subscribe(onChange: () => void) {
  addEventListener('hashchange', onChange);
  return () => removeEventListener('hashchange', onChange);
}

export const useHash = () => useSyncExternalStore(subscribe, () => location.hash);
export const useRoute = () => parse(useHash());
