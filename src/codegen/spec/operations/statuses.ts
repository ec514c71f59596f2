/** Of an operation's statuses, those that type its success: any 2xx, or else `default`. */
export function successesOf(statuses: string[]): string[] {
  const documented = statuses.filter(status => /^\s*2/.test(status));
  return documented.length ? documented : statuses.filter(status => /^default$/i.test(status));
}
