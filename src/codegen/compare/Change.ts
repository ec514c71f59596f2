/** One difference between two versions of an API, as it shows in one operation. */
export interface Change {
  level: 'breaking' | 'compatible';
  /** Such as `response-null-added`. */
  rule: string;
  /** The name of the generated action. */
  action: string;
  method: string;
  path: string;
  /** Such as `args.limit`, `body.owner.email` or `failure(404).body.detail`. */
  location: string;
  message: string;
  /** Where the app uses the operation or, with `byField`, reads the field. Only with `usedIn`. */
  usedAt?: { file: string; line: number }[];
  /** Set where an entry of `accept` keeps it from failing. */
  accepted?: { reason: string; until?: string };
}

/** A difference within something: a schema, or an operation. */
export interface Finding {
  breaking: boolean;
  rule: string;
  /** The path from that thing to what changed. */
  at: string;
  /** What follows the path in the sentence: `may now be null`. */
  text: string;
  /** Set within a named schema. The same change has the same `id` in every operation. */
  shared?: { schema: string; id: string };
  /** The last field on the path, with the old schemas that declare it; for a header, the operation. */
  field?: { owners: object[]; name: string };
}

export const breaking = (rule: string, at: string, text: string): Finding => ({
  breaking: true,
  rule,
  at,
  text,
});

export const compatible = (rule: string, at: string, text: string): Finding => ({
  breaking: false,
  rule,
  at,
  text,
});
