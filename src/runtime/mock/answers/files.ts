/** A grey picture of one pixel. */
const PNG =
  'iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAAAAAA6fptVAAAACklEQVR4nGM4AwAAzgDN1GaQsAAAAABJRU5ErkJggg==';

/** A small file of a media type. A picture is a real one, so that an `<img>` shows it. */
export function madeUpFile(mediaType: string): Blob {
  if (!mediaType.startsWith('image/')) return new Blob(['A made-up file.\n']);
  if (mediaType.startsWith('image/svg'))
    return new Blob(['<svg xmlns="http://www.w3.org/2000/svg" width="1" height="1"/>']);
  return new Blob([Uint8Array.from(atob(PNG), character => character.charCodeAt(0))]);
}

/** jsdom's Blob has no `arrayBuffer`, and Node's `Response` does not take it. */
export function bytesOf(blob: Blob): Promise<ArrayBuffer> {
  if (typeof blob.arrayBuffer === 'function') return blob.arrayBuffer();
  return new Promise((resolve, reject) => {
    const reader = new FileReader();
    reader.onload = () => resolve(reader.result as ArrayBuffer);
    reader.onerror = () => reject(reader.error);
    reader.readAsArrayBuffer(blob);
  });
}
