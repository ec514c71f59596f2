import assert from 'node:assert/strict';
import { seedPets } from '../../../examples/shelter/server/pets.js';
import { eventually, press, see, type Flows } from './Visit.js';

const TROUBLE = 'Something went wrong at the shelter.';
const everyone = seedPets().reverse();
const namesOf = (pets: { name: string }[]) => pets.map(pet => pet.name);

export const readingFlows: Flows = {
  async 'the list loads, grows as it scrolls, and recovers from a failed page'(visit) {
    const { list, page } = visit;
    const answer = visit.hold('GET /pets');
    await visit.open();
    await see(list, 'Fetching pets…');
    await visit.screen('list-loading');
    visit.fail('GET /pets?cursor=19', 503);
    answer();
    await eventually(visit.names, namesOf(everyone.slice(0, 12)));
    await visit.screen('list');
    assert.equal(visit.count('GET /pets'), 1, 'StrictMode must not fetch twice');

    const scroll = () => page.evaluate('scrollTo(0, document.body.scrollHeight)');
    await scroll();
    await see(list, TROUBLE);
    assert.equal((await visit.names()).length, 12);
    await press(list, 'Try again');
    await eventually(() => scroll().then(visit.names), namesOf(everyone));
    await see(list, 'That’s everyone.');
  },

  async 'the list filters, and has error and empty states'(visit) {
    const { list } = visit;
    visit.fail('GET /pets', 429);
    await visit.open();
    await see(list, 'Too many requests. Wait 1 s.');
    await visit.screen('list-error');
    await press(list, 'Try again');
    await visit.card('Comet').waitFor();

    await press(list, 'birds');
    await eventually(visit.names, namesOf(everyone.filter(pet => pet.species === 'bird')));
    visit.shelter.next('GET /pets?species=cat', { status: 200, body: { items: [] } });
    await press(list, 'cats');
    await see(list, 'Nobody is waiting');
    await visit.screen('list-empty');
  },

  async 'a search aborts the one before, and has loading, empty and error states'(visit) {
    const { list, page } = visit;
    await visit.open();
    const box = list.getByRole('searchbox');
    const answerLate = visit.hold('GET /pets/search?q=m');
    await box.pressSequentially('m');
    await see(list, 'Searching…');
    await eventually(() => visit.count('GET /pets/search?q=m'), 1);
    await Promise.all([
      page.waitForEvent('requestfailed', request => request.url().endsWith('?q=m')),
      box.pressSequentially('ang'),
    ]);
    answerLate();
    await see(list, '1 match for “mang”');
    assert.deepEqual(await visit.names(), ['Mango']);
    await visit.screen('search');

    await box.fill('zebra');
    await see(list, 'Nobody matches “zebra”');
    await visit.screen('search-empty');

    visit.fail('GET /pets/search?q=kettle', 500);
    await box.fill('kettle');
    await see(list, TROUBLE);
    await press(list, 'Try again');
    await see(list, '1 match for “kettle”');

    await box.clear();
    await visit.card('Comet').waitFor();
  },

  async 'a pet page loads, fails, recovers, and knows a missing pet'(visit) {
    const { panel } = visit;
    await visit.open();
    const answer = visit.hold('GET /pets/28', { status: 500 });
    await visit.card('Tofu').click();
    await see(panel, 'Fetching the pet…');
    answer();
    await see(panel, TROUBLE);
    await visit.screen('pet-error');
    await press(panel, 'Try again');
    await see(panel, 'Soft, and goes with anything.');
    await see(panel, 'Log in to adopt or edit');

    await visit.page.setViewportSize({ width: 390, height: 740 });
    await visit.list.waitFor({ state: 'hidden' });
    await visit.screen('narrow-pet');
    await panel.getByRole('link', { name: 'Close' }).click();
    await visit.card('Tofu').waitFor();
    await visit.screen('narrow-list');

    visit.provoke(404, '/pets/999');
    await visit.open('#/pets/999');
    await see(panel, 'There is no pet 999.');
  },

  async 'login refuses, waits and succeeds, and logout forgets the user'(visit) {
    const { header, list, panel } = visit;
    await visit.open('#/pets/30');
    visit.provoke(401, '/session');
    await visit.logIn('sam@example.com', 'wrong');
    await see(panel, 'The email address or the password is wrong.');
    await visit.screen('login');

    const answer = visit.hold('POST /session');
    await visit.logIn();
    await see(panel, 'Logging in…');
    answer();
    await see(header, 'Hello, Sam');
    await see(panel, 'Adopt Comet');
    await visit.card('Comet').waitFor();
    await visit.screen('shelter');

    await list.getByRole('searchbox').fill('kettle');
    await eventually(visit.names, ['Mango']);
    const reads = () => [visit.count('GET /pets'), visit.count('GET /pets/30')];
    const before = reads();
    const answers = [visit.hold('GET /pets'), visit.hold('GET /pets/30')];
    await press(header, 'Log out');
    await see(header, 'Log in');
    // Nothing that was fetched for the last user is shown again.
    await see(list, 'Fetching pets…');
    await see(panel, 'Fetching the pet…');
    assert.deepEqual(await visit.names(), []);
    for (const answer of answers) answer();
    await see(panel, 'Log in to adopt or edit');
    await visit.card('Comet').waitFor();
    assert.deepEqual(
      reads(),
      before.map(count => count + 1),
    );
    assert.equal(visit.count('DELETE /session'), 1);

    await visit.logIn('kim@example.com');
    await see(header, 'Hello, Kim');
    visit.fail('DELETE /session', 500);
    await press(header, 'Log out');
    await see(panel, 'Log in to adopt or edit');
  },
};
