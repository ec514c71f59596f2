import type { Args } from '../types/args.js';
import type { Store } from '../types/store.js';
import type { ClientOptions } from './clientOptions.js';
import type { Draft } from './draft.js';
import type { ApiDefinition, Endpoint } from './endpoint.js';
import type { Outcome } from './outcome.js';
import { readResponse } from './readResponse.js';
import { thrownFailure } from './thrownFailure.js';
import { createTransport } from './transport.js';
import { writeRequest } from './writeRequest.js';

/** What one try of a call brings besides its arguments. */
export interface Try {
  store: Store;
  signal: AbortSignal | undefined;
}

/** Writes one request, sends it and reads its answer. It resolves for a failure too. */
export type Exchange = (endpoint: Endpoint, args: Args, attempt: Try) => Promise<Outcome>;

export function createExchange(api: ApiDefinition, options: ClientOptions): Exchange {
  const transport = createTransport(options);
  return async (endpoint, args, { store, signal }) => {
    const draft: Draft = {
      endpoint,
      args,
      options,
      store,
      baseUrl: options.baseUrl ?? api.baseUrl ?? '',
      query: [],
      headers: { accept: endpoint.accept ?? 'application/json' },
      params: { path: {}, query: {} },
    };
    let stage: 'ARGS' | 'NETWORK' = 'ARGS';
    let response: Response;
    try {
      const url = await writeRequest(draft);
      if (signal?.aborted) throw signal.reason;
      response = await transport(draft, url, signal, () => (stage = 'NETWORK'));
    } catch (error) {
      return thrownFailure(stage, endpoint, error);
    }
    return readResponse(response, endpoint, options.validate);
  };
}
