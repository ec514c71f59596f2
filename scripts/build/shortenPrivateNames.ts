import { transform } from 'esbuild';
import type { Rolldown } from 'tsdown';

// Members that only the runtime itself reads and writes. An app's minifier cannot know that, so they
// are shortened here. None may be a key in an option, a result, an action, the slice or generated
// code, or be read through a string: test/build/privateNames.test.ts looks for those. The first
// group is in every bundle, and so gets the shortest names.
export const PRIVATE_NAMES = `
  acting after401 afterAction apis askBlocker attach cacheName callers catchUp controller ending
  ends epoch finish finished fixedArgs giveUp guard hasEnded hooks insideRefresh isFinished
  isOutdated isOver isRead isSent lastAction leave listener listeners listenTo nextRequestId onEnd
  openRefresh pass plan policy refreshes refusal runHook runtime scope sent settle
  settledWith signed source starting starts succeeded thrown unread waitingFor

  beforeEpochEnds blocker concerns derive endEpoch entryOf fallsBackToStore fetchIfDue
  fetchUnlessFresh fixedHeader frameOf hasOutlivedReset hasTimerThisTick idempotent isBusy
  isForced isHeld isHydrating isPassing isRewound isUncached lastCause lastWrite markDue
  needsAnswer noteLatest onCommit onRelease onSend onStart ordersShown outliveReset overtaken
  passage patience refetchOne refusedEpochs releasedAt releaseEntry runsHooks shares spanning
  staleTimeAtMount standStill standstill startsNoRefresh unanswered
`
  .trim()
  .split(/\s+/);

const LETTERS = 'abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ';

const shortName = (index: number): string =>
  (index < LETTERS.length ? '' : '_') + LETTERS[index % LETTERS.length];

/** The same short names in every file, and in both module formats. */
export function shortenPrivateNames(): Rolldown.Plugin {
  const mangleCache = Object.fromEntries(
    PRIVATE_NAMES.map((name, index) => [name, shortName(index)]),
  );
  if (PRIVATE_NAMES.length > 2 * LETTERS.length) throw new Error('There are too few short names.');
  const mangleProps = new RegExp(`^(${PRIVATE_NAMES.join('|')})$`);
  return {
    name: 'shorten-private-names',
    async renderChunk(code, { facadeModuleId }) {
      if (facadeModuleId?.includes('node_modules')) return null;
      return (await transform(code, { mangleProps, mangleCache, legalComments: 'inline' })).code;
    },
  };
}
