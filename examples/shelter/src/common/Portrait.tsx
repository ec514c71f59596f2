import type { ReactNode } from 'react';
import type { Schemas } from '../api/index.js';

/** The pet's photo, or else a drawing, in colours that its id picks. */
export function Portrait({ pet }: { pet: Schemas['Pet'] }) {
  if (pet.photoUrl)
    return <img className="portrait" src={pet.photoUrl} alt={`Photo of ${pet.name}`} />;
  return (
    <svg
      className={`portrait ${pet.species} palette-${pet.id % 7}`}
      viewBox="0 0 160 110"
      aria-hidden
    >
      {DRAWINGS[pet.species]}
      <path className="eyes" d="M68 57v2M92 57v2" />
    </svg>
  );
}

const DRAWINGS: Record<Schemas['Species'], ReactNode> = {
  dog: (
    <>
      <path className="coat" d="M48 111q2-30 32-32q30 2 32 32z" />
      <path className="collar" d="M60 87q20 14 40 0" />
      <rect className="coat" x="52" y="28" width="56" height="61" rx="27" />
      <path
        className="shade"
        d="M62 31q-22-2-25 30q0 12 9 11q12-4 16-41M98 31q22-2 25 30q0 12-9 11q-12-4-16-41"
      />
      <ellipse className="pale" cx="80" cy="74" rx="16" ry="13" />
      <path className="pink" d="M76 78h8v5a4 4 0 0 1-8 0z" />
      <ellipse className="ink" cx="80" cy="68" rx="5.5" ry="4" />
      <path className="line" d="M72 76q6 4 8-4q2 8 8 4" />
    </>
  ),
  cat: (
    <>
      <path className="shade" d="M52 111q2-30 28-32q26 2 28 32z" />
      <path className="coat" d="M49 54q-4-22 1-33q12 3 22 15h16q10-12 22-15q5 11 1 33z" />
      <path className="pink" d="M54 42l1-13l10 8zM106 42l-1-13l-10 8z" />
      <ellipse className="coat" cx="80" cy="61" rx="34" ry="27" />
      <path className="stripes" d="M73 38v5M80 37v9M87 38v5" />
      <ellipse className="pale" cx="80" cy="73" rx="13" ry="9" />
      <path className="pink" d="M75 66h10l-5 6z" />
      <path
        className="line"
        d="M74 75q5 3 6-3q1 6 6 3M58 68l-18-2M58 73l-16 4M102 68l18-2M102 73l16 4"
      />
    </>
  ),
  rabbit: (
    <>
      <path className="shade" d="M52 111q2-30 28-32q26 2 28 32z" />
      <path
        className="coat"
        d="M64 46c-14-20-10-38-2-38s16 16 15 34h6c-1-18 7-34 15-34s12 18-2 38z"
      />
      <path className="pink" d="M68 38c-7-10-7-22-5-22s8 10 5 22M92 38c7-10 7-22 5-22s-8 10-5 22" />
      <ellipse className="coat" cx="80" cy="63" rx="29" ry="26" />
      <ellipse className="pale" cx="80" cy="74" rx="13" ry="10" />
      <path className="pink" d="M76 66h8l-4 5z" />
      <path className="line" d="M73 74q6 3 7-3q1 6 7 3M77 76v5h6v-5" />
    </>
  ),
  bird: (
    <>
      <path
        className="shade"
        d="M80 36q-14-8-10-16q7 2 9 8q0-12 7-14q3 8-1 15q5-5 11-3q-3 9-16 10M52 72q-16 14-14 39h84q2-25-14-39z"
      />
      <path className="coat" d="M49 111v-48a31 31 0 0 1 62 0v48z" />
      <path className="pale" d="M60 111q0-27 20-27t20 27z" />
      <path className="pink" d="M56 68a5 4 0 1 0 0-.1M94 68a5 4 0 1 0 0-.1" />
      <path className="beak" d="M73 65q7-7 14 0l-7 11z" />
    </>
  ),
};
