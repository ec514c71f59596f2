/** Of a comma-separated list that may have ranges: a file's own type if it fits, or else the first. */
export function pickMediaType(offered: string, own: string, fallback: string): string {
  const types = offered.split(/\s*,\s*/);
  const fits = (type: string): boolean =>
    type.includes('*') ? own.startsWith(type.replace(/\*.*/, '')) : own.split(';')[0] === type;
  if (own && types.some(fits)) return own;
  return types.find(type => !type.includes('*')) ?? (own || fallback);
}
