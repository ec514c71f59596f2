import type { Operation } from '../model.js';

/** What tells an operation from all others: `GET /report`, or `GET /report as getReportCsv`. */
export const operationKey = ({ method, path, variant }: Operation): string =>
  `${method} ${path}${variant ? ` as ${variant}` : ''}`;
