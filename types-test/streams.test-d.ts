import {
  createReducer,
  withProgress,
  type ActionsOf,
  type ActionWithProgress,
  type GambitDispatch,
  type Progress,
  type ProgressAction,
  type ReceivedAction,
  type StreamAction,
  type StreamCall,
} from 'openapi-gambit';
import {
  skip,
  useMutation,
  useStream,
  type StreamOptions,
  type StreamResult,
} from 'openapi-gambit/react';
import { expectAssignable, expectNotAssignable, expectType } from 'tsd';
import {
  listPets,
  uploadPhoto,
  type Operations,
  type Schemas,
} from '../test/generated/streams/index.js';
import { createMock } from '../test/generated/streams/mock.js';
import * as streams from '../test/generated/streams/streams.js';

type Pet = Schemas['Pet'];
const { chatStream, listPetsStream, watchPetsStream } = streams;
declare const dispatch: GambitDispatch;

// Events narrow by their name, or by their payload's tag.
export async function loops(): Promise<void> {
  for await (const item of dispatch(watchPetsStream())) {
    expectType<string | undefined>(item.id);
    if (item.event === 'added') expectType<Pet>(item.data);
    else if (item.event === 'removed') expectType<number>(item.data);
    else expectType<string>(item.data);
  }
  for await (const { data } of dispatch(chatStream({ requestBody: { prompt: '' } }))) {
    if (data.type === 'usage') expectType<number>(data.tokens);
    // @ts-expect-error only a usage has tokens
    else data.tokens;
  }
  const last = await dispatch(watchPetsStream());
  if (last.type === watchPetsStream.DONE) expectType<undefined>(last.body);
  else if (last.response.status === 403) expectType<string>(last.response.body.reason);
}

expectType<StreamCall<Operations['LIST_PETS_STREAM']>>(dispatch(listPetsStream()));
expectNotAssignable<StreamCall<Operations['LIST_PETS_STREAM']>>(dispatch(listPets()));
expectType<'WATCH_PETS_STREAM_RECEIVED'>(watchPetsStream.RECEIVED);
expectType<StreamAction<Operations['WATCH_PETS_STREAM']>>(
  watchPetsStream.with({ reconnect: true, idleTimeout: 1, endOn: false, invalidates: [listPets] }),
);
// @ts-expect-error the body is required
chatStream();
// @ts-expect-error a stream joins no other
watchPetsStream.with({ concurrency: 'share' });
// @ts-expect-error only a stream reconnects
listPets.with({ reconnect: true });
// @ts-expect-error a stream is not cached
watchPetsStream.select();

// RECEIVED and PROGRESS in reducers
const upload = withProgress(uploadPhoto).with({ timeout: 1 });
createReducer.withTypes<typeof streams | typeof upload>()({
  pets: [[] as Pet[], { [listPetsStream.RECEIVED]: ({ items }, pets) => [...pets, ...items] }],
  uploaded: [0, { [upload.PROGRESS]: ({ progress, petId }) => progress.loaded + petId }],
});
createReducer.withTypes<typeof streams>()({
  // @ts-expect-error a pet is no string
  names: [[''], { [listPetsStream.RECEIVED]: ({ items }) => items }],
});
declare const action: ActionsOf<typeof streams>;
if (action.type === 'LIST_PETS_STREAM_RECEIVED') expectType<Pet[]>(action.items);
declare const anything: unknown;
if (listPetsStream.matchReceived(anything)) expectType<Pet[]>(anything.items);
if (upload.matchProgress(anything)) expectType<Progress>(anything.progress);
declare const received: ReceivedAction<Operations['WATCH_PETS_STREAM']>;
declare const progressed: ProgressAction<Operations['UPLOAD_PHOTO']>;
expectType<string | undefined>(received.species);
expectType<number>(progressed.petId);
expectNotAssignable<typeof received>(progressed);
expectNotAssignable<typeof progressed>(received);

// useStream
const names: StreamOptions<Pet, string> = { initial: '', reduce: (all, { name }) => all + name };
expectType<StreamResult<string, Operations['LIST_PETS_STREAM']['failure']>>(
  useStream(listPetsStream, undefined, names),
);
expectType<Pet | undefined>(useStream(listPetsStream).data);
const result = useStream(watchPetsStream, skip, {
  initial: 0,
  reduce: (sum, item) => sum + (item.event === 'removed' ? item.data : 0),
});
expectType<number>(result.data);
if (result.status === 'error') expectType<string>(result.error.message);
else expectType<undefined>(result.error);
// @ts-expect-error no stream
useStream(listPets);
// @ts-expect-error the body is required
useStream(chatStream);
// @ts-expect-error these items are no pets
useStream(watchPetsStream, {}, names);

// withProgress
expectType<ActionWithProgress<Operations['UPLOAD_PHOTO']>>(upload);
expectAssignable<typeof uploadPhoto>(upload);
expectNotAssignable<typeof upload>(uploadPhoto);
expectType<Progress | undefined>(useMutation(upload)[1].progress);
expectNotAssignable<Progress>({ direction: 'sideways', loaded: 0 });
// @ts-expect-error only an action from withProgress has it
useMutation(uploadPhoto)[1].progress;
// @ts-expect-error a stream has RECEIVED instead
withProgress(watchPetsStream);

// The mock takes a stream's items as its body.
createMock().on(watchPetsStream, { status: 200, body: [{ event: 'removed', data: 1 }] });
// @ts-expect-error a removal has a number
createMock().on(watchPetsStream, { status: 200, body: [{ event: 'removed', data: '1' }] });
