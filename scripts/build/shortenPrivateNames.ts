import { transform } from 'esbuild';
import type { Rolldown } from 'tsdown';

// Members that only the runtime itself reads and writes. An app's minifier cannot know that, so they
// are shortened here. None may be a key in an option, a result, an action, the slice or generated
// code, or be read through a string: test/build/privateNames.test.ts looks for those.
export const PRIVATE_NAMES = `
  acting after401 afterAction askBlocker attach beforeEpochEnds cacheName callers catchUp concerns
  controller derive endEpoch ending ends entryOf epoch fallsBackToStore fetchIfDue
  fetchUnlessFresh finish finished fixedArgs fixedHeader frameOf giveUp guard hasEnded
  hasOutlivedReset hasTimerThisTick hooks idempotent insideRefresh isBusy isFinished isForced
  isHeld isHydrating isOutdated isOver isPassing isRead isRewound isSent isUncached lastAction
  lastCause lastWrite leave listenTo listener listeners markDue needsAnswer nextRequestId
  noteLatest onCommit onEnd onRelease onSend onStart openRefresh ordersShown outliveReset
  overtaken pass passage patience plan policy refetchOne refreshes refusal refusedEpochs
  releaseEntry releasedAt runHook runsHooks runtime scope sent settle settledWith shares signed
  spanning staleTimeAtMount standStill standstill starting starts startsNoRefresh succeeded thrown
  unanswered unread waitingFor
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
