import { setTimeout as sleep } from 'node:timers/promises';

export interface Page {
  items: { id: number; name: string }[];
  nextCursor?: string;
}

/** Stands in for `fetch`, with pets that a PATCH renames. */
export class PetServer {
  requests = 0;
  open = 0;
  private readonly names = new Map<number, string>();

  constructor(private readonly latency = 0) {}

  readonly fetch = async (input: RequestInfo | URL, init?: RequestInit): Promise<Response> => {
    const request = input instanceof Request ? input : new Request(input, init);
    this.requests++;
    this.open++;
    if (this.latency) await sleep(this.latency);
    const body = await this.answer(request);
    this.open--;
    return Response.json(body);
  };

  private async answer(request: Request): Promise<object> {
    const { pathname, searchParams } = new URL(request.url);
    const id = Number(pathname.split('/')[2]);
    if (request.method === 'PATCH') this.names.set(id, (await request.json()).name);
    if (pathname !== '/pets') return this.pet(id);
    const [from = 0, limit = 0] = ['cursor', 'limit'].map(name => Number(searchParams.get(name)));
    const items = Array.from({ length: limit }, (_, index) => this.pet(from + index));
    return { items, nextCursor: `${from + limit}` };
  }

  private pet(id: number): object {
    const name = this.names.get(id) ?? `Pet number ${id}`;
    return { id, name, species: 'cat', age: 3, status: 'available', description: '' };
  }
}
