// Paths are compared by shape, since one spec may write `/pets/{id}` and `/pets/{petId}/photos/`.

/** The segments of a path, without a query, a fragment, a closing slash or a `.json`. */
export const segmentsOf = (path: string): string[] =>
  path
    .replace(/[?#].*/s, '')
    .replace(/\.(json|\{_?format\})$/, '')
    .split('/')
    .filter(Boolean);

/** `/owners/{}/pets` for `/owners/{ownerId}/pets/`. The root's is empty. */
export const shapeOf = (path: string): string =>
  segmentsOf(path)
    .map(segment => `/${segment.replace(/{[^{}]*}/g, '{}')}`)
    .join('');

/** The names of a path's parameters, in order. */
export const parametersOf = (path: string): string[] =>
  segmentsOf(path).flatMap(segment => segment.match(/(?<={)[^{}]*(?=})/g) ?? []);

/** The parameter that is all of a path's last segment, which makes it an item path. */
export const lastParameterOf = (path: string): string | undefined =>
  /^{([^{}]+)}$/.exec(segmentsOf(path).at(-1) ?? '')?.[1];

/** The last segment that is no parameter: `pets` of `/owners/{id}/pets/{petId}`. */
export const nounOf = (path: string): string =>
  segmentsOf(path).findLast(segment => !segment.includes('{')) ?? '';
