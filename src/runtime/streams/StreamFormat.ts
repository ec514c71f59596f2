/** How an event's `data` is read. `'any'` is JSON if it can be, and otherwise text. */
export type DataFormat = 'json' | 'text' | 'any';

/** What the generated code tells the runtime about a stream's items. */
export interface StreamFormat {
  mediaType: string;
  /** For events: of those that `events` does not name. */
  data?: DataFormat;
  events?: readonly (readonly [name: string, format: DataFormat])[];
}

export const dataFormatOf = ({ data = 'text', events }: StreamFormat, event: string): DataFormat =>
  events?.find(([name]) => name === event)?.[1] ?? data;
