import type { ReactNode } from 'react';
import { links, useHash } from '../app/route.js';
import { useAppSelector } from '../app/store.js';

export function StaffOnly({ to, children }: { to: string; children: ReactNode }) {
  const isLoggedIn = useAppSelector(state => state.session.user !== null);
  const here = useHash();
  if (isLoggedIn) return children;
  return (
    <a className="button primary" href={links.login(here)}>
      Log in to {to}
    </a>
  );
}
