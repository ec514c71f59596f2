/** A path in pieces: its fixed text at the even places, and its parameters' names between. */
export const splitPath = (path: string): string[] => path.split(/{([^{}]+)}/);

export const parametersIn = (path: string): string[] =>
  splitPath(path).filter((_, index) => index % 2);
