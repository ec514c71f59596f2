/** The file that a `$ref` names, where it can be one, and what follows its `#`. */
export function splitRef(ref: string, base: URL): { url: URL | undefined; fragment: string } {
  const hash = ref.indexOf('#');
  const [file, fragment] = hash < 0 ? [ref, ''] : [ref.slice(0, hash), ref.slice(hash + 1)];
  if (!file) return { url: base, fragment };
  return { url: URL.canParse(file, base.href) ? new URL(file, base) : undefined, fragment };
}
