import { useState } from 'react';
import type { Schemas } from '../api/index.js';
import { SearchResultsContainer } from '../search/SearchResults.js';
import { SPECIES } from '../common/species.js';
import './browse.css';
import { PetList } from './PetList.js';

export function Browse() {
  const [text, setText] = useState('');
  const [species, setSpecies] = useState<Schemas['Species']>();
  const query = text.trim();
  return (
    <section className="browse" aria-label="Pets">
      <div className="toolbar">
        <h1>Looking for a home</h1>
        <input
          type="search"
          aria-label="Search"
          placeholder="Search by name, species or habit"
          value={text}
          onChange={event => setText(event.target.value)}
        />
      </div>
      {query ? (
        <SearchResultsContainer query={query} />
      ) : (
        <>
          <div className="filters" role="group" aria-label="Filter by species">
            {[undefined, ...SPECIES].map(one => (
              <button
                key={one ?? 'all'}
                aria-pressed={one === species}
                onClick={() => setSpecies(one)}
              >
                {one ? `${one}s` : 'all'}
              </button>
            ))}
          </div>
          <PetList species={species} />
        </>
      )}
    </section>
  );
}
