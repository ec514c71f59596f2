import { expect, test } from 'vitest';
import { loadModel } from '../../src/codegen/spec/loadModel.js';
import { findResources } from '../../src/codegen/spec/resources/findResources.js';
import { keyField } from '../../src/codegen/spec/resources/keyField.js';
import { answering, folderWith, ref, specWith } from '../spec/support.js';

const text = { type: 'string' };
const object = properties => ({ type: 'object', properties });
const array = items => ({ type: 'array', items });
const SCHEMAS = {
  Pet: object({ id: text, name: text, owner: ref('Owner') }),
  Owner: object({ id: text, slug: text }),
  Alias: ref('Pet'),
  Cat: { allOf: [ref('Pet'), object({ lives: text })] },
  Animal: { oneOf: [ref('Cat'), object({ id: text, barks: text })] },
};

/** What is found where each path has a GET that answers with its schema. */
async function found(answers: object) {
  const paths = Object.entries(answers).map(([path, schema]) => [path, { get: answering(schema) }]);
  const file = folderWith({ 'spec.json': specWith(Object.fromEntries(paths), SCHEMAS) });
  const { model } = await loadModel(file('spec.json'));
  const where = read => read && [...read.at, read.name ?? 'inline'].join('.');
  return Object.fromEntries(
    findResources(model).map(({ shape, parents, list, item, key }) => [
      shape,
      { parents, list: where(list), item: where(item), key },
    ]),
  );
}

test('pairs collections with item paths, nested ones too, however they are spelt', async () => {
  expect(
    await found({
      '/pets/': array(ref('Pet')),
      '/pets/{petId}/': ref('Alias'),
      '/owners/{id}/pets.json': array(object({ id: text })),
      '/owners/{ownerId}/pets/{id}.json': { anyOf: [ref('Animal'), { type: 'null' }] },
      '/me': ref('Owner'),
    }),
  ).toEqual({
    '/pets': { parents: 0, list: 'Pet', item: 'Pet', key: 'id' },
    '/owners/{}/pets': { parents: 1, list: 'inline', item: 'Animal', key: 'id' },
  });
});

test('looks into envelopes, but not into what an item merely has', async () => {
  expect(
    await found({
      '/pets': object({ errors: array(text), data: object({ pets: array(ref('Pet')) }) }),
      '/pets/{id}': object({ data: ref('Pet'), status: text }),
      '/profiles/{slug}': object({ profile: ref('Owner'), status: text }),
      '/cats/{slug}': ref('Cat'),
      '/basket': object({ id: text, items: array(ref('Pet')) }),
    }),
  ).toEqual({
    '/pets': { parents: 0, list: 'data.pets.Pet', item: 'data.Pet', key: 'id' },
    '/profiles': { parents: 0, item: 'profile.Owner', key: 'slug' },
    '/cats': { parents: 0, item: 'Cat' },
  });
});

test.each([
  ['/pets/{petId}', 'id'],
  ['/pets/{petid}', 'id'],
  ['/pets/{ID}', 'id'],
  ['/categories/{category_id}', 'id'],
  ['/addresses/{addressId}', 'id'],
  ['/statuses/{statusId}', 'id'],
  ['/issues/{issue_number}', 'number'],
  ['/users/{userName}', 'user_name'],
  ['/gpg_keys/{gpg_key_id}', 'id'],
  ['/phone_numbers/{phone_number}', undefined],
  ['/pets/{ownerId}', undefined],
  ['/orders/by-customer/{customerId}', undefined],
])('%s names the field %s', (path, field) => {
  const [, parameter] = /{(.*)}/.exec(path)!;
  expect(keyField(parameter, ['key_id', 'id', 'number', 'user_name'], path)).toBe(field);
});
