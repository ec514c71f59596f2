import { withProgress } from 'openapi-gambit';
import { useMutation } from 'openapi-gambit/react';
import type { ChangeEvent } from 'react';
import { uploadPetPhoto } from '../api/index.js';
import { explain } from '../common/explain.js';
import { Problem } from '../common/states.js';

const uploadWithProgress = withProgress(uploadPetPhoto);

export function UploadPhoto({ petId }: { petId: number }) {
  const [upload, { status, error, progress }] = useMutation(uploadWithProgress);
  const sent = status === 'pending' && progress?.direction === 'up' && progress;

  function choose({ target }: ChangeEvent<HTMLInputElement>) {
    const photo = target.files?.[0];
    if (photo) upload({ petId, requestBody: { photo } });
    // Or choosing the same file again, after a failure, would be no change.
    target.value = '';
  }

  return (
    <>
      <label className="button">
        {status === 'pending' ? 'Uploading…' : 'Upload a photo'}
        <input
          className="unseen"
          type="file"
          accept="image/png, image/jpeg, image/webp"
          disabled={status === 'pending'}
          onChange={choose}
        />
      </label>
      {sent && <progress aria-label="Sent so far" value={sent.loaded} max={sent.total} />}
      {error && (
        <Problem>{error.status === 422 ? error.body.errors[0]?.message : explain(error)}</Problem>
      )}
    </>
  );
}
