import { fetchNames } from './names';

void fetchNames(new URLSearchParams(location.search).get('api') ?? '').then(
  names => (document.body.textContent = names),
);
