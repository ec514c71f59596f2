export interface Feed {
  publish(data: unknown): void;
  /** The events from now on, or those after the one that a reconnecting client had last. */
  follow(request: Request): Response;
}

/** Server-sent events that can be resumed. An event's id is its number. */
export function createFeed(): Feed {
  const events: string[] = [];
  const followers = new Set<(text: string) => void>();
  return {
    publish(data) {
      const text = `id: ${events.length + 1}\ndata: ${JSON.stringify(data)}\n\n`;
      events.push(text);
      for (const send of followers) send(text);
    },
    follow({ headers }) {
      const last = Number(headers.get('last-event-id') ?? events.length);
      let send: (text: string) => void;
      const body = new ReadableStream({
        start(controller) {
          send = text => controller.enqueue(new TextEncoder().encode(text));
          // The id gives a client that is cut before its first event a place to resume at.
          send(`${events.slice(last).join('')}id: ${events.length}\n\n`);
          followers.add(send);
        },
        cancel: () => void followers.delete(send),
      });
      return new Response(body, {
        headers: { 'content-type': 'text/event-stream', 'cache-control': 'no-store' },
      });
    },
  };
}
