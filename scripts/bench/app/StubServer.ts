export const BASE_URL = 'http://127.0.0.1:9';

export const nameOf = (id: number): string => `Pet number ${id}`;

/** Stands in for `fetch`, with a real `Response` of a small JSON body. */
export class StubServer {
  requests = 0;
  /** The requests that wait, while `isHolding`. */
  readonly held: { signal: AbortSignal | null | undefined; answer: () => void }[] = [];

  constructor(private readonly isHolding = false) {}

  readonly fetch = (input: RequestInfo | URL, init?: RequestInit): Promise<Response> => {
    this.requests++;
    const url = input instanceof Request ? input.url : String(input);
    const id = Number(url.slice(url.lastIndexOf('/') + 1));
    if (!this.isHolding) return Promise.resolve(respond(id));
    return new Promise(resolve => {
      this.held.push({
        // A getter, which also keeps the request alive: its signal follows ours only while it is.
        get signal() {
          return init?.signal ?? (input as Request).signal;
        },
        answer: () => resolve(respond(id)),
      });
    });
  };
}

function respond(id: number): Response {
  const pet = {
    id,
    name: nameOf(id),
    species: 'cat',
    age: 3,
    status: 'available',
    description: '',
  };
  return new Response(JSON.stringify(pet), { headers: { 'content-type': 'application/json' } });
}
