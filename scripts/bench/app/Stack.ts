import type { ComponentType, ReactNode } from 'react';
import type { StubServer } from './StubServer.js';

export interface Pet {
  id: number;
  name: string;
}

/** One library's store or client, set up for `GET /pets/{petId}`. */
export interface Stack {
  /** Makes a request, and caches its answer where there is a cache. */
  request(petId: number): Promise<Pet>;
  /** Makes a request, and returns a function that aborts it. */
  start(petId: number): () => void;
  /** Takes a fresh answer from the cache, and would make a request if there were none. */
  ensure?(petId: number): Promise<Pet>;
  react?: {
    Provider: ComponentType<{ children: ReactNode }>;
    usePet(petId: number): Pet | undefined;
  };
}

export type CreateStack = (server: StubServer, options?: { gcTime?: number }) => Stack;
