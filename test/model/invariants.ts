// What must hold of every committed frame. A breach is noted and not thrown, since React or the
// library would catch it.

export const INVARIANTS = ['epoch', 'pages', 'order', 'handler', 'rest'];

export const breaches = [];

export function ensure(invariant, holds, message) {
  if (!holds) breaches.push({ invariant, message });
}

/**
 * `frame` and `last` are what one component shows now and showed before: `{ epoch, bodies }`, where
 * `bodies` are the pages of a list, or items.
 */
export function checkFrame(app, frame, last) {
  for (const { owner } of frame.bodies) {
    ensure('epoch', owner === app.user, `User ${app.user} is shown the data of user ${owner}.`);
  }
  const isSameView = last?.epoch === frame.epoch && last.subject === frame.subject;
  checkPages(frame.bodies, isSameView ? last.bodies : []);
  if (isSameView) checkOrder(app, frame.bodies, last.bodies);
}

function checkPages(bodies, before) {
  const [now, then] = [bodies, before].map(pages => pages.flatMap(page => page.asked ?? []));
  const isInOrder = now.every((asked, index) => !index || asked > now[index - 1]);
  const kept = then.filter(asked => now.includes(asked)).length;
  ensure('pages', isInOrder && (!kept || kept === then.length), `Pages ${then} became ${now}.`);
}

const itemsIn = bodies => bodies.flatMap(body => body.items ?? body);

function checkOrder(app, bodies, before) {
  const items = itemsIn(bodies);
  for (const old of itemsIn(before)) {
    // A list that was fetched across a write may have an item twice, until it is fetched again.
    const shown = items.filter(({ id }) => id === old.id);
    const has = write =>
      shown.some(item => item.edits.includes(write) || item.guesses?.includes(write));
    const guesses = (old.guesses ?? []).filter(write => !app.failedWrites.has(write));
    const lost = [...old.edits, ...guesses].filter(write => !has(write));
    ensure('order', !shown.length || !lost.length, `Item ${old.id} has lost the edits ${lost}.`);
  }
}
