import type { StreamFormat } from '../../../runtime/streams/StreamFormat.js';
import type { Content, Model, Operation } from '../model.js';
import { successesOf } from '../operations/statuses.js';

/** What a stream action's success holds. Its schema is an array of the items. */
export const itemsOf = ({ responses }: Operation): Content =>
  successesOf(Object.keys(responses)).flatMap(status => responses[status]!.content)[0]!;

export const streamFormatOf = (operation: Operation): StreamFormat => ({
  mediaType: itemsOf(operation).mediaType,
  data: operation.stream?.data,
  events: operation.stream?.events,
});

/** The model as `index.ts` shows it. */
export const withoutStreams = (model: Model): Model => ({
  ...model,
  operations: model.operations.filter(({ stream }) => !stream),
});
