/** `response.text()` takes every body for UTF-8. */
export function decodeText(response: Response, type: string): Promise<string> {
  const charset = /charset="?(?!utf-?8)([\w-]+)/i.exec(type)?.[1];
  // JSON is UTF-8, whatever its label says.
  if (charset && !/json/i.test(type)) {
    try {
      const decoder = new TextDecoder(charset);
      return response.arrayBuffer().then(bytes => decoder.decode(bytes));
    } catch {
      // An unknown label counts as none.
    }
  }
  return response.text();
}
