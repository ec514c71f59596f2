/** Specs hold patterns in other dialects, on which `RegExp` throws. */
export function compiles(pattern: string): boolean {
  try {
    new RegExp(pattern, 'u');
    return true;
  } catch {
    return false;
  }
}
