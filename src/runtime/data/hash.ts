/** FNV-1a, with the high bits folded in because a trie picks its first branch by the low ones. */
export function hash(text: string): number {
  let code = 0x811c9dc5;
  for (let i = 0; i < text.length; i++) code = Math.imul(code ^ text.charCodeAt(i), 0x01000193);
  return code ^ (code >>> 16);
}
