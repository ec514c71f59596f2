/**
 * The label for some content, given the spec's comma-separated media types. Where the spec leaves a
 * choice, or names a picture, sound or film, a file keeps its own, so that the server can refuse it.
 */
export function pickMediaType(offered: string, own: string, fallback: string): string {
  const isKnown = own && own !== 'application/octet-stream';
  if (isKnown && /[,*]|^(image|audio|video)\//.test(offered)) return own;
  return offered.split(/\s*,\s*/).find(type => !type.includes('*')) ?? fallback;
}
