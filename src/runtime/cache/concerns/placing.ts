import { cacheKey } from '../../actions/plan.js';
import type { Args } from '../../types/args.js';
import type { Cache, Concern } from '../Cache.js';
import { routeOf } from '../routes.js';

/** Says where in the slice a call belongs: a read's entry, and any call's cycle. */
export const placing = (cache: Cache): Concern => ({
  onStart({ request: { plan }, args, json, cycleId }, notes) {
    if (plan.isRead && !plan.source.isUncached) {
      const { endpoint } = plan.source;
      notes.key = cacheKey(plan, args, json);
      if (endpoint) notes.route = routeOf(endpoint, args as Args);
    }
    if (cycleId !== undefined) notes.cycleId = cycleId;
  },
  onEnd(_, { ok }, notes) {
    const keep = ok && notes.key && cache.ordersShown(notes.key);
    if (keep) notes.keep = keep;
  },
});
