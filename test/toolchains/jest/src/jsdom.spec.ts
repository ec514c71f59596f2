/** @jest-environment jest-fixed-jsdom */
import { fetchNames } from './names';

declare const API: string;

test('calls the API beside a document', async () => {
  document.body.textContent = await fetchNames(API);
  expect(document.body.textContent).toBe('Comet, Acorn');
});
