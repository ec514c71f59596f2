/** A generated operation's arguments, as the runtime sees them. */
export type Args = Record<string, unknown>;
