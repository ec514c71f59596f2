import { drift, lock, type AcceptEntry } from 'openapi-gambit/codegen';
import { expectAssignable, expectNotAssignable, expectType } from 'tsd';

expectAssignable<AcceptEntry>({ action: 'getPet', reason: 'Unused', until: '2027-03-01' });
expectNotAssignable<AcceptEntry>({ action: 'getPet' });
expectNotAssignable<AcceptEntry>({ action: 'getPet', reason: 'Unused', until: new Date() });

const specs = { before: 'main:a.yaml', after: 'a.yaml' };
const result = await drift({ ...specs, usedIn: ['a', 'b'], byField: true, format: 'sarif' });
expectType<{ reason: string; until?: string } | undefined>(result.changes[0]!.accepted);
expectType<'expired' | 'unmatched'>(result.staleAccept![0]!.cause);
// @ts-expect-error There is no such format.
await drift({ ...specs, format: 'html' });

await lock({ spec: 'a.yaml', api: 'api', out: 'lock', usedIn: 'src', byField: true, check: true });
// @ts-expect-error The lock takes this from the generated module.
await lock({ spec: 'a.yaml', api: 'api', out: 'lock', int64: 'string' });
