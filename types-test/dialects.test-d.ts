import { expectAssignable, expectNotAssignable, expectType } from 'tsd';
import type { ArgsOf, BodyOf } from 'openapi-gambit';
import type { GenerateOptions } from 'openapi-gambit/codegen';
import { addFile, addPost, type Schemas } from '../test/generated/dialects/index.js';

declare function the<Type>(): Type;

// A file, or the string that this was before.
addFile({ requestBody: { file: new File([], 'a'), more: [new Blob(), 'text'] } });
addFile({ requestBody: { file: 'text' } });
// @ts-expect-error a number is no file
addFile({ requestBody: { file: 1 } });

// Enums.
expectType<number | undefined>(the<ArgsOf<typeof addPost>>().rights);
expectType<'Read' | 'Write' | (string & {})>(the<Schemas['Rights']>());
expectType<'01' | '02' | '1.10'>(the<Schemas['Month']>());
expectType<number | string>(the<Schemas['Port']>());

expectType<'mail' | 'phone' | (string & {})>(the<Schemas['Channel']>());

// A tag has its declared values, and one that is optional stays so in a request.
addPost({ requestBody: { url: 'a', type: 'link' } });
addPost({ requestBody: { url: 'a', type: null } });
addPost({ requestBody: { text: 'a' } });
// @ts-expect-error the schema's name is not its tag
addPost({ requestBody: { url: 'a', type: 'Link' } });
const post = the<BodyOf<typeof addPost>>();
if (post.type === 'note') expectType<string>(post.text);
else expectType<string>(post.url);

// The default variant has any other tag, or none.
expectAssignable<Schemas['Pet']>({ kind: 'Cat', lives: 9 });
expectAssignable<Schemas['Pet']>({ kind: 'Axolotl', name: 'a' });
expectAssignable<Schemas['Pet']>({ name: 'a' });
expectNotAssignable<Schemas['Pet']>({ lives: 9 });

// Parent unions.
const shape = the<Schemas['Shape']>();
expectType<'dot' | 'circle' | 'ring' | 'Square'>(shape.kind);
if (shape.kind === 'circle') expectType<number>(shape.r);
if (shape.kind === 'ring') expectType<number>(shape.hole + shape.r);
if (shape.kind === 'Square') expectType<number>(shape.side);
expectNotAssignable<Schemas['Shape']>({ kind: 'circle' });

// 64-bit integers.
expectType<{
  id: string;
  parent?: string | null;
  level?: '1' | '2';
  total?: string;
  size?: number;
}>(the<Schemas['Row']>());
expectType<string>(the<Schemas['SavedRow']>().id);
expectType<number>(the<Schemas['Count']>());
expectType<string | undefined>(the<ArgsOf<typeof addPost>>().after);

// The options.
const paths = { spec: 'a', out: 'b' };
expectAssignable<GenerateOptions>({
  ...paths,
  importExtension: 'none',
  overlays: ['fix.yaml'],
  defaultSecurity: 'token',
  int64: 'string',
  parentUnions: true,
});
expectNotAssignable<GenerateOptions>({ ...paths, importExtension: 'mjs' } as const);
expectNotAssignable<GenerateOptions>({ ...paths, int64: 'bigint' } as const);
expectNotAssignable<GenerateOptions>({ ...paths, overlays: 'fix.yaml' });
