import { useStream } from 'openapi-gambit/react';
import { watchAdoptionsStream } from '../api/streams.js';

const watchAdoptions = watchAdoptionsStream.with({ reconnect: true });

/** Keeps the stream open, and tells of its latest item. */
export function LatestAdoption() {
  const { data: adoption } = useStream(watchAdoptions);
  return (
    <p className="news quiet" aria-live="polite">
      {adoption && `${adoption.data.name} has just found a home`}
    </p>
  );
}
