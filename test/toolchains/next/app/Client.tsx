'use client';
import { useQuery } from 'openapi-gambit/react';
import { useState } from 'react';
import { Provider } from 'react-redux';
import { listPets } from '../lib/api';
import { makeStore } from '../lib/names';

function Names() {
  const { data } = useQuery(listPets, { limit: 2 });
  return data?.items.map(pet => pet.name).join(', ');
}

export function Client({ api }: { api: string }) {
  const [store] = useState(() => makeStore(api));
  return (
    <Provider store={store}>
      <Names />
    </Provider>
  );
}
