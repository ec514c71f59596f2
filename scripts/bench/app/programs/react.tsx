import '../installDom.js';
import assert from 'node:assert/strict';
import { setTimeout as sleep } from 'node:timers/promises';
import { useLayoutEffect } from 'react';
import { createRoot } from 'react-dom/client';
import { cpuTime } from '../meters.js';
import { range } from '../requestPets.js';
import type { CreateStack } from '../Stack.js';
import { nameOf, StubServer } from '../StubServer.js';
import { until } from '../until.js';

export async function measure(createStack: CreateStack, { components }: { components: number }) {
  for (let run = 0; run < 3; run++) await showPets(createStack, 100);
  return showPets(createStack, components);
}

async function showPets(createStack: CreateStack, count: number) {
  const server = new StubServer(true);
  const { Provider, usePet } = createStack(server).react!;
  const ids = range(count);
  const renders = ids.map(() => 0);
  let shown = 0;

  function PetName({ id }: { id: number }) {
    renders[id]!++;
    const name = usePet(id)?.name;
    useLayoutEffect(() => void (name && shown++), [name]);
    return <li>{name ?? 'Loading'}</li>;
  }

  const list = document.body.appendChild(document.createElement('ul'));
  const root = createRoot(list);
  const time = await cpuTime(async () => {
    root.render(
      <Provider>
        {ids.map(id => (
          <PetName key={id} id={id} />
        ))}
      </Provider>,
    );
    await until(() => server.held.length >= count, 'Each component makes a request');
    // Answers don't wait for renders, so a library that batches them gains by it.
    for (const { answer } of server.held) {
      answer();
      await sleep(1);
    }
    await until(() => shown === count, 'Each component shows its answer');
  });

  assert.equal(server.requests, count);
  assert.equal(list.textContent, ids.map(nameOf).join(''));
  root.unmount();
  return { time: time / 1000, renders: Math.max(...renders) };
}
