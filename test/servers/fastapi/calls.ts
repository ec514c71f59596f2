import assert from 'node:assert/strict';
import { createMiddleware, HttpError } from 'openapi-gambit';
import { applyMiddleware, legacy_createStore as createStore } from 'redux';
import { createApi, replaceItem } from './api/index.js';
import { watchPricesStream } from './api/streams.js';

export default async function (baseUrl: string): Promise<void> {
  const api = createApi({ baseUrl });

  const item = await api.items.replaceItem({ item_id: 7, requestBody: { name: 'é', price: 1.5 } });
  assert.deepEqual(item, { name: '7: é', price: 1.5 });

  const tag = ['a b', 'c&d', 'e,f+'];
  const found = await api.items.findItems({ tag, 'x-trace': 't', theme: 'dark' });
  assert.deepEqual(found, { tag, trace: 't', theme: 'dark' });

  const form = { username: 'a+b é&', scopes: ['read', 'write'] };
  assert.deepEqual(await api.users.logIn({ requestBody: form }), form);

  const files = [
    new File([new Uint8Array([0, 255, 13, 10])], 'é.png', { type: 'image/png' }),
    new File(['a'], 'a.txt', { type: 'text/plain' }),
  ];
  assert.deepEqual(await api.files.upload({ requestBody: { files, note: 'é' } }), {
    files: [
      ['é.png', 'image/png', [0, 255, 13, 10]],
      ['a.txt', 'text/plain', [97]],
    ],
    note: 'é',
  });

  const download = await api.files.download();
  assert(download instanceof File);
  assert.equal(download.name, 'süß €.py');
  assert.match(await download.text(), /^"""Each route/);

  const greetings: string[] = [await api.texts.greet(), await api.texts.greet({ bare: true })];
  assert.deepEqual(greetings, ['123', '123']);

  const step = '9007199254740993';
  const order: { id: string } = await api.orders.advance({
    step,
    requestBody: { id: '9000000000000000001' },
  });
  assert.equal(order.id, '9009007199254740994');

  for (const [call, status, body] of [
    [api.texts.refuse, 403, 'Réservé'],
    [api.texts.crash, 500, 'Internal Server Error'],
  ] as const) {
    const error = await call().catch((thrown: unknown) => thrown);
    assert(error instanceof HttpError && error.response.status === status);
    assert.equal(error.response.body, body);
  }

  const store = createStore(() => null, applyMiddleware(createMiddleware(api)));
  const end = await store.dispatch(
    replaceItem({ item_id: 7, requestBody: { name: '', price: 0 } }),
  );
  assert(end.type === replaceItem.FAILED);
  // @ts-expect-error Only the status tells what the body is.
  void end.response.body.detail;
  assert(end.response.status === 422);
  assert.deepEqual(end.response.body.detail?.[0]?.loc, ['body', 'price']);

  const cut = await store.dispatch(watchPricesStream());
  assert(cut.type === watchPricesStream.FAILED && cut.response.status === 'NETWORK');
  const prices: number[] = [];
  for await (const { data } of store.dispatch(watchPricesStream.with({ reconnect: true })()))
    prices.push(data.price);
  assert.deepEqual(prices, [1, 2, 3, 4, 5, 6, 7, 8, 9, 10]);
}
