export type Decode = (text: string) => string;

/** A broken escape stays as it was sent. */
export const decodePath: Decode = text =>
  text.replace(/(%[\da-f]{2})+/gi, escapes => {
    try {
      return decodeURIComponent(escapes);
    } catch {
      return escapes;
    }
  });

export const decodeQuery: Decode = text => decodePath(text.replaceAll('+', ' '));

export const asItIs: Decode = text => text;

/** Decoded names, with values that are still escaped, since a style's commas are those that are not. */
export const pairsOf = (
  text: string,
  separator: string | RegExp,
  decode: Decode,
): [name: string, text: string][] =>
  text
    .split(separator)
    .filter(Boolean)
    .map(pair => {
      const [name = '', value = ''] = pair.split(/=(.*)/s);
      return [decode(name), value];
    });
