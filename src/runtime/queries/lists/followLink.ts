import type { Args } from '../../types/args.js';
import type { Step } from './neighbour.js';

/** A link's target, and its parameters, in which a quoted string may hold any separator. */
const LINK = /<([^>]*)>((?:[^,"]|"(?:\\.|[^"\\])*")*)/g;
const PARAMETER = /;\s*([^\s=;]+)\s*(?:=\s*(?:"((?:\\.|[^"\\])*)"|([^\s;]*)))?/g;

function findLink(header: string, relations: string[]): string | undefined {
  for (const [, target, parameters = ''] of header.matchAll(LINK)) {
    const rel = [...parameters.matchAll(PARAMETER)].find(
      ([, name]) => name?.toLowerCase() === 'rel',
    );
    const names = (rel?.[2] ?? rel?.[3] ?? '').toLowerCase().split(/\s+/);
    if (relations.some(relation => names.includes(relation))) return target;
  }
  return undefined;
}

// No schema is at hand, so a value takes the type of the one that it replaces. The same text is sent.
function typed(texts: string[], name: string, old: unknown): unknown {
  const like = (text: string, sample: unknown): unknown => {
    const isNumeric =
      sample === undefined ? !/cursor|token|after|before/i.test(name) : typeof sample === 'number';
    if (isNumeric && `${+text}` === text && Number.isFinite(+text)) return +text;
    return typeof sample === 'boolean' && /^(true|false)$/.test(text) ? text === 'true' : text;
  };
  if (Array.isArray(old)) return texts.map(text => like(text, old[0]));
  return texts.length > 1 ? texts : like(texts[0] as string, old);
}

const step: Step = ({ headers, args }, { direction = 'next', endpoint } = {} as never) => {
  const relations = direction === 'next' ? ['next'] : ['prev', 'previous'];
  const target = findLink((headers as { link?: string } | undefined)?.link ?? '', relations);
  if (target === undefined) return undefined;
  const query = new URLSearchParams(/\?([^#]*)/.exec(target)?.[1]);
  // Only the operation's own parameters: the link may also repeat an API key.
  const names = endpoint ? (endpoint.query ?? []) : [...query.keys()];
  return Object.fromEntries(
    names.map(name => {
      const old = (args as Args)[name];
      // An object is spread over other names, so the link has nothing under its own.
      if (!query.has(name))
        return [name, typeof old === 'object' && !Array.isArray(old) ? old : undefined];
      return [name, typed(query.getAll(name), name, old)];
    }),
  );
};

/**
 * For `next` or `previous`: the query parameters of the page's `Link` header. The request still goes
 * to the operation's own URL, so a link cannot lead credentials elsewhere.
 */
export const followLink = step as (page: {
  headers: { link?: string | undefined } | undefined;
  args: unknown;
}) => Record<never, never> | undefined;
