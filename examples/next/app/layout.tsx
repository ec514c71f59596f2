import Link from 'next/link';
import { Hydrate } from 'openapi-gambit/react';
import type { ReactNode } from 'react';
import { listPets } from '../api';
import { Featured, StoreProvider } from './components';
import { FEATURED, prefetch } from './store';

// For each visit, and not once at the build.
export const dynamic = 'force-dynamic';

export const metadata = { title: 'The shelter', icons: 'data:,' };

export default async function Layout({ children }: { children: ReactNode }) {
  const saved = await prefetch(listPets(FEATURED));
  return (
    <html lang="en">
      <body>
        <StoreProvider>
          <header>
            <Link href="/">All pets</Link>
            <Hydrate state={saved}>
              <Featured />
            </Hydrate>
          </header>
          <main>{children}</main>
        </StoreProvider>
      </body>
    </html>
  );
}
