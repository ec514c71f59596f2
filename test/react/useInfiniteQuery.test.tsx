import { followLink, useInfiniteQuery } from 'openapi-gambit/react';
import { expect, it } from 'vitest';
import { deleteItem, listItems } from '../generated/calls/index.js';
import { page } from '../support/heldStore.js';
import { renderInStore, watchConsole } from '../support/renderInStore.js';

watchConsole();

const byCursor = ({ body }) => (body.next ? { cursor: body.next } : undefined);
const pageTo = (next, ...ids) => ({ ...page(...ids), next });

let latest;
function List({ limit = 2, next = byCursor, cursor = undefined, ...options }) {
  latest = useInfiniteQuery(listItems, { limit, cursor }, { next, ...options });
  const { pages, hasNext, status } = latest;
  const ids = pages.map(({ items }) => items.map(({ id }) => id)).join('|');
  return `${status} ${ids}${hasNext ? ' more' : ''}`;
}

it('adds one page for any number of fetchNext calls, up to the end', async () => {
  const { text, answer, run, server } = await renderInStore(<List />);
  expect(text()).toBe('pending ');
  await answer('GET', pageTo('b', 1, 2));
  expect(text()).toBe('success 1,2 more');
  await run(() => [latest.fetchNext(), latest.fetchNext()]);
  await run(latest.fetchNext);
  expect(latest.isFetching).toBe(true);
  await answer('GET', page(3));
  await run(latest.fetchNext);
  expect(text()).toBe('success 1,2|3');
  expect(server.lines()).toEqual(['GET /items?limit=2', 'GET /items?limit=2&cursor=b']);
});

it.each([
  ['a Link header', ({ headers }) => headers.link && { cursor: /=(\w+)>/.exec(headers.link)[1] }],
  [
    'an offset',
    ({ args, body }) => ({ cursor: `${Number(args.cursor ?? 0) + body.items.length}` }),
  ],
])('pages by %s', async (_, next) => {
  const { answer, run, server } = await renderInStore(<List next={next} />);
  await answer('GET', page(1, 2), 200, { link: '</items?cursor=2>; rel="next"' });
  await run(latest.fetchNext);
  expect(server.lines().at(-1)).toBe('GET /items?limit=2&cursor=2');
});

it('keeps its pages when the next one fails, and tries that again', async () => {
  const { text, answer, run } = await renderInStore(<List />);
  await answer('GET', pageTo('b', 1));
  const { fetchNext } = latest;
  await run(fetchNext);
  await answer('GET', { wait: 1 }, 429);
  expect(latest.fetchNext).toBe(fetchNext);
  expect([text(), latest.error.status]).toEqual(['error 1 more', 429]);
  await run(latest.fetchNext);
  await answer('GET', page(2));
  expect(text()).toBe('success 1|2');
});

it('follows a cursor that a write has moved, without shrinking meanwhile', async () => {
  const { text, answer, run, dispatch, server } = await renderInStore(<List />);
  await answer('GET', pageTo('3', 1, 2));
  await run(latest.fetchNext);
  await answer('GET', page(3, 4));
  await dispatch(deleteItem({ id: 1 }));
  await answer('DELETE');
  await answer('GET /items?limit=2', pageTo('4', 2, 3));
  expect(latest.pages).toHaveLength(2);
  await answer('GET /items?limit=2&cursor=4', page(4));
  expect([text(), server.open()]).toEqual(['success 2,3|4', []]);
});

it('starts over for new arguments and after a reset', async () => {
  const { text, answer, run, show, dispatch, server } = await renderInStore(<List />);
  for (const startOver of [() => show(<List limit={9} />), () => dispatch({ type: 'LOGOUT' })]) {
    await answer('GET', pageTo('b', 1));
    expect(server.open()).toEqual([]);
    await run(latest.fetchNext);
    await answer('GET', page(2));
    await startOver();
    expect(text()).toBe('pending ');
  }
  await answer('GET', pageTo('b', 1));
  expect(server.open()).toEqual([]);
});

it('ends at a cursor that leads back to a page that it has', async () => {
  const { text, answer, run } = await renderInStore(<List />);
  await answer('GET', pageTo('b', 1));
  await run(latest.fetchNext);
  await answer('GET', pageTo('b', 2));
  expect(text()).toBe('success 1|2');
});

it('pages both ways within maxPages, and refetches the pages that it has', async () => {
  const previous = ({ args }) => (args.cursor > 1 ? { cursor: `${args.cursor - 1}` } : undefined);
  const app = await renderInStore(<List cursor="2" previous={previous} maxPages={2} />);
  const answer = number =>
    app.answer(`GET /items?limit=2&cursor=${number}`, pageTo(`${number + 1}`, number));
  await answer(2);
  await app.run(latest.fetchPrevious);
  await answer(1);
  expect([app.text(), latest.hasPrevious]).toEqual(['success 1|2 more', false]);
  for (const number of [3, 4]) {
    await app.run(latest.fetchNext);
    await answer(number);
  }
  expect([app.text(), latest.hasPrevious]).toEqual(['success 3|4 more', true]);
  await app.run(latest.refetch);
  for (const number of [3, 4]) await answer(number);
  await app.run(latest.fetchPrevious);
  await answer(2);
  expect([app.text(), app.server.open()]).toEqual(['success 2|3 more', []]);
});

it.each([
  ['</items?cursor=b&limit=5>; rel="next"', { limit: 5, cursor: 'b' }],
  ['<https://elsewhere.example/x?cursor=a%26b&key=secret#top>; rel=next', { cursor: 'a&b' }],
  [
    '</?cursor=1>; rel="prev", </?cursor=3,4>; title="a, <b>; rel=last"; REL="Last Next"',
    { cursor: '3,4' },
  ],
  ['</?cursor=007&limit=2>;rel="next"', { limit: 2, cursor: '007' }],
  ['</?cursor=x>; title="rel=next"; rel="nextish"', undefined],
  ['</items?limit=2&unknown=1>; rel="next"', undefined],
  ['', undefined],
])('followLink reads %j', async (link, expected) => {
  const { answer, run, actions, server } = await renderInStore(<List next={followLink} />);
  await answer('GET', page(1), 200, { link });
  await run(latest.fetchNext);
  expect(actions[2]?.meta.args).toEqual(expected);
  expect(server.requests.at(-1).request.url).toMatch(/^http:\/\/127.0.0.1:1\/items\?/);
});

it('followLink serves for previous too', async () => {
  const { answer, run, server } = await renderInStore(
    <List next={followLink} previous={followLink} />,
  );
  await answer('GET', page(1), 200, { link: '</?cursor=c>; rel="next", </?cursor=a>; rel="prev"' });
  await run(latest.fetchPrevious);
  expect(server.lines().at(-1)).toBe('GET /items?cursor=a');
});
