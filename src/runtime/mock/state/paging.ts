// A cursor is the key of the last item shown. A deleted item keeps its place, so its cursor still works.
import type { PageFact, Paging, Route } from '../definition.js';
import { setAt, type Fields } from '../fieldPaths.js';
import type { Entry } from './Collection.js';

export type PageFacts = Partial<Record<PageFact, string | number | boolean>>;

export interface Page {
  values: unknown[];
  facts: PageFacts;
}

const USUAL_LIMIT = 10;

/** What APIs take for "from the start". Any other cursor that the mock does not know is past the end. */
const START = /^(|0|-1|\*)$/;

/** The facts of a list that is not kept, and so has nothing before it or after it. */
export const ONLY_PAGE: PageFacts = {
  hasNext: false,
  hasPrevious: false,
  isLast: true,
  isFirst: true,
};

export function pageOf(
  listed: Entry[],
  isShown: (entry: Entry) => boolean,
  route: Route,
  args: Fields,
  url: URL,
): Page {
  const paging = route.role?.paging ?? {};
  const { firstPage = 1 } = paging;
  const shown = listed.filter(isShown);
  const given = (name: keyof Paging): unknown => (name in paging ? args[paging[name]!] : undefined);
  const count = (name: keyof Paging): number | undefined =>
    Number(given(name)) >= 0 ? Math.floor(Number(given(name))) : undefined;
  /** How many of the items shown come before a cursor's, and with `extra` 1, up to it. */
  const position = (name: keyof Paging, extra: number): number | undefined => {
    const cursor = String(given(name) ?? '');
    const index = listed.findIndex(({ key }) => key === cursor);
    if (index >= 0) return listed.slice(0, index + extra).filter(isShown).length;
    return START.test(cursor) ? undefined : shown.length;
  };

  const canGoOn = paging.offset ?? paging.page ?? paging.after;
  const limit =
    count('limit') || paging.defaultLimit || (canGoOn ? USUAL_LIMIT : shown.length || 1);
  const before = position('before', 0);
  const fromPage = Math.max(0, (count('page') ?? firstPage) - firstPage) * limit;
  const start =
    position('after', 1) ??
    (before === undefined ? count('offset') || fromPage : Math.max(0, before - limit));
  const end = Math.min(start + limit, before ?? Infinity);
  const [hasNext, hasPrevious] = [end < shown.length, start > 0];

  /** How to ask for the page that begins at `offset`. */
  const turn = (side: 'next' | 'previous', offset: number): PageFacts => {
    const page = firstPage + Math.ceil(offset / limit);
    const isBack = side === 'previous' && paging.before !== undefined;
    const cursor = shown[isBack ? start : offset - 1]?.key ?? '0';
    const ways = { page, offset, [isBack ? 'before' : 'after']: cursor };
    const [way, value] = Object.entries(ways).find(([name]) => name in paging) ?? [];
    const link = new URL(url);
    const nameOf = (name: string): string =>
      route.parameters.find(({ key }) => key === paging[name as keyof Paging])?.name ?? '';
    for (const name of ['page', 'offset', 'after', 'before'])
      link.searchParams.delete(nameOf(name));
    if (way) link.searchParams.set(nameOf(way), String(value));
    return way
      ? {
          [`${side}Url`]: link.href,
          [`${side}Cursor`]: paging.after === undefined ? String(value) : cursor,
          [`${side}Page`]: page,
          [`${side}Offset`]: offset,
        }
      : {};
  };
  return {
    values: shown
      .slice(start, end)
      .map(({ key, value }) =>
        setAt({}, route.role?.rowAt ?? [], route.role?.showsKeys ? key : value),
      ),
    facts: {
      ...(hasNext && turn('next', end)),
      ...(hasPrevious && turn('previous', Math.max(0, start - limit))),
      hasNext: hasNext && canGoOn !== undefined,
      hasPrevious,
      isLast: !hasNext || canGoOn === undefined,
      isFirst: !hasPrevious,
      total: shown.length,
      pages: Math.ceil(shown.length / limit),
      page: firstPage + Math.floor(start / limit),
      limit,
      offset: start,
    },
  };
}

/** The `Link` header of a page, and its total as many APIs give it. */
export function pageHeaders({ nextUrl, previousUrl, total }: PageFacts): Record<string, string> {
  const link = [
    nextUrl && `<${nextUrl}>; rel="next"`,
    previousUrl && `<${previousUrl}>; rel="prev"`,
  ]
    .filter(Boolean)
    .join(', ');
  return { ...(link && { link }), 'x-total-count': String(total) };
}
