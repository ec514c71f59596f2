/** How far a request's body has gone up, or its answer's has come down, in bytes. */
export interface Progress {
  direction: 'up' | 'down';
  loaded: number;
  /** Absent where the size is not known. */
  total?: number;
}

export type Report = (direction: Progress['direction'], loaded: number, total?: number) => void;
