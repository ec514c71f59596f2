/** How a call ended. */
export type Outcome =
  | { ok: true; body: unknown; status?: number; headers?: Record<string, string> }
  | { ok: false; failure: unknown; headers?: Record<string, string> };
