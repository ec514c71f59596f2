import type { ArgsOf, BodyOf } from 'openapi-gambit';
import { expectAssignable, expectNotAssignable, expectType } from 'tsd';
import { addAccount, addTeam, upload, type Schemas } from '../test/generated/types/index.js';

declare function the<Type>(): Type;

// readOnly and writeOnly, on a $ref's target too, and a default that leaves a field optional.
expectType<{ name: string; password: string; role?: string }>(
  the<ArgsOf<typeof addAccount>['requestBody']>(),
);
expectType<{ id: number; created: string; name: string; role?: string }>(
  the<BodyOf<typeof addAccount>>(),
);
expectType<BodyOf<typeof addAccount>>(the<Schemas['Account']>());
// @ts-expect-error id is readOnly
addAccount({ requestBody: { id: 1, name: 'a', password: 'b' } });
addTeam({ requestBody: { label: 'a', members: [{ name: 'a', password: 'b' }] } });
// @ts-expect-error a schema that extends another may make its field readOnly
addTeam({ requestBody: { label: 'a', slug: 'a' } });
expectType<string>(the<BodyOf<typeof addTeam>>().slug);

// Binary data is a Blob wherever one can travel, even beside a schema named Blob.
expectType<{ file: Blob; scans?: Blob[]; encoded?: string }>(
  the<ArgsOf<typeof upload>['requestBody']>(),
);
expectType<Blob>(the<Schemas['Upload']>().file);
expectType<{ sha: string }>(the<Schemas['Blob']>());
expectType<{ preview?: string }>(the<BodyOf<typeof upload>>());

// Open and closed objects.
expectAssignable<Schemas['Anything']>({ any: 1 });
expectNotAssignable<Schemas['Nothing']>({ any: 1 });
expectAssignable<Schemas['Scores']>({ name: 'a', active: true, maths: 3 });
expectNotAssignable<Schemas['Scores']>({ name: 'a', maths: [3] });
expectType<string>(the<Schemas['Scores']>().name);

expectType<Schemas['Labelled'] | null>(the<Schemas['Maybe']>().labelled);
expectType<'red' | '1' | null>(the<Schemas['Maybe']>().colour);

// `required` apart from the properties that it names.
expectType<string>(the<Schemas['Published']>().title);
expectType<string | undefined>(the<Schemas['Published']>().body);
expectAssignable<Schemas['Contact']>({ name: 'a', phone: '1' });
expectNotAssignable<Schemas['Contact']>({ name: 'a' });
expectNotAssignable<Schemas['Contact']>({ phone: '1' });

expectType<[number, number][]>(the<Schemas['Line']>());
expectType<[string, ...number[]]>(the<Schemas['Row']>());
expectType<(number | null)[][]>(the<Schemas['Grid']>());

// A variant's declared tag stands, and two unions may tag one schema differently.
declare const figure: Schemas['Figure'];
expectType<'round' | 'Square'>(figure.kind);
if (figure.kind === 'Square') expectType<number>(figure.side);
declare const tile: Schemas['Tile'];
expectType<'round' | 'tile'>(tile.kind);
if (tile.kind === 'tile') expectType<number>(tile.side);
declare const placed: Schemas['PlacedFigure'];
expectType<number>(placed.x);
if (placed.kind === 'round') expectType<number>(placed.radius);
else expectType<number>(placed.side);

// A parent that lists the children that extend it.
declare const animal: Schemas['Animal'];
expectType<string>(animal.name);
if (animal.species === 'cat') expectType<number>(animal.lives);
else expectType<string[]>(animal.tricks);
expectAssignable<Schemas['Cat']>({ species: 'cat' as const, name: 'a', lives: 9 });
expectNotAssignable<Schemas['Cat']>({ species: 'cat' as const, lives: 9 });
expectType<'Taxi'>(the<Schemas['Taxi']>().type);
expectType<'Car' | 'Taxi'>(the<Schemas['Car']>().type);

expectAssignable<Schemas['Json']>({ a: [1, { b: null }] });
expectNotAssignable<Schemas['Json']>({ a: [() => 1] });

// A wrapper's list of any objects does not hide what another part says of them.
declare const tagPage: Schemas['TagPage'];
expectType<string[]>(tagPage.data.map(tag => tag.label));
