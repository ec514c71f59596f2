import { fetchNames } from '../lib/names';
import { Client } from './Client';

export default async function Page({ searchParams }: { searchParams: Promise<{ api: string }> }) {
  const { api } = await searchParams;
  return (
    <p>
      Server: {await fetchNames(api)}. Client: <Client api={api} />.
    </p>
  );
}
