import type { FailureOf } from 'openapi-gambit';
import { useState, type ReactNode } from 'react';
import type { addPet, Schemas, updatePet } from '../api/index.js';
import { explain } from './explain.js';
import { Field } from './Field.js';
import { SPECIES } from './species.js';
import { Problem } from './states.js';

interface Props {
  initial: Schemas['NewPet'];
  failure: FailureOf<typeof addPet> | FailureOf<typeof updatePet> | undefined;
  onSubmit: (fields: Schemas['NewPet']) => void;
  /** The buttons. */
  children: ReactNode;
}

/** Leaves all checking to the server, and shows a 422's messages beside their fields. */
export function PetForm({ initial, failure, onSubmit, children }: Props) {
  const [name, setName] = useState(initial.name);
  const [species, setSpecies] = useState(initial.species);
  const [age, setAge] = useState(String(initial.age));
  const [description, setDescription] = useState(initial.description ?? '');

  function errorOf(field: keyof Schemas['NewPet']) {
    if (failure?.status !== 422) return undefined;
    return failure.body.errors.find(error => error.field === field)?.message;
  }

  return (
    <form
      className="pet-form"
      noValidate
      onSubmit={event => {
        event.preventDefault();
        onSubmit({ name, species, age: parseFloat(age), description });
      }}
    >
      <Field label="Name" error={errorOf('name')}>
        {control => (
          <input {...control} value={name} onChange={event => setName(event.target.value)} />
        )}
      </Field>
      <div className="row">
        <Field label="Species" error={errorOf('species')}>
          {control => (
            <select
              {...control}
              value={species}
              onChange={event => setSpecies(SPECIES[event.target.selectedIndex] ?? species)}
            >
              {SPECIES.map(one => (
                <option key={one}>{one}</option>
              ))}
            </select>
          )}
        </Field>
        <Field label="Age" error={errorOf('age')}>
          {control => (
            <input
              {...control}
              type="number"
              value={age}
              onChange={event => setAge(event.target.value)}
            />
          )}
        </Field>
      </div>
      <Field label="Description" error={errorOf('description')}>
        {control => (
          <textarea
            {...control}
            value={description}
            onChange={event => setDescription(event.target.value)}
          />
        )}
      </Field>
      {failure && failure.status !== 422 && <Problem>Not saved. {explain(failure)}</Problem>}
      <div className="row">{children}</div>
    </form>
  );
}
