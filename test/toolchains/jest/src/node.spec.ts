import { fetchNames } from './names';

declare const API: string;

test('calls the API', async () => expect(await fetchNames(API)).toBe('Comet, Acorn'));
