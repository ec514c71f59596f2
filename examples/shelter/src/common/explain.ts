import type { Failure } from 'openapi-gambit';

/** Words for the failures that any request can meet. Each screen handles its own statuses first. */
export function explain(failure: Failure | undefined): string {
  switch (failure?.status) {
    case 'NETWORK':
    case 'TIMEOUT':
      return 'The shelter cannot be reached. Check your connection.';
    case 401:
      return 'Your session has ended. Log out, then log in again.';
    default:
      return 'Something went wrong at the shelter.';
  }
}
