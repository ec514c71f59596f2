import { expectType } from 'tsd';
import type { ArgsOf, BodyOf, FailureOf } from 'openapi-gambit';
import { generate, InputError, type GenerateResult, type Warning } from 'openapi-gambit/codegen';
import * as ops from '../test/generated/operations/index.js';
import * as swagger from '../test/generated/swagger/index.js';

declare function the<Type>(): Type;

// Operations with one id keep their own types, as does one whose id is no identifier.
expectType<number>(the<BodyOf<typeof ops.listGetCats>>());
expectType<string[]>(the<BodyOf<typeof ops.listGetDogs>>());
expectType<{ requestBody?: { q?: string } }>(the<ArgsOf<typeof ops.a20bC>>());

expectType<'ops/GET_TOY_DONE'>(ops.Constants.GET_TOY_DONE);
expectType<'ops/GET_TOY'>(the<ops.Operations['ops/GET_TOY']['constant']>());
expectType<number>(
  the<ops.paths['/cats']['get']['responses'][200]['content']['application/json']>(),
);
expectType<number>(await the<ops.Api>().dogs.getToy({ id: 1, toy: 'ball' }));

// One flat object: shared names, an undeclared {toy}, a parameter with content, a client parameter.
expectType<{
  id: number;
  toy: string;
  'query.id'?: boolean;
  filter?: { size?: number };
  'X-Tenant'?: string;
  'cookie.requestBody'?: string;
}>(the<ArgsOf<typeof ops.getToy>>());
// @ts-expect-error toy is required
ops.getToy({ id: 1 });
// @ts-expect-error an unknown key
ops.getToy({ id: 1, toy: 'ball', colour: 'red' });
ops.ping();
// @ts-expect-error it takes no arguments
ops.ping({ id: 1 });
ops.createClient({ params: { 'X-Tenant': 'a' } });
// @ts-expect-error the parameter is a string
ops.createClient({ params: { 'X-Tenant': 1 } });

// Bodies, by status and media type.
expectType<number>(the<BodyOf<typeof ops.a20bC>>());
expectType<number | string[] | undefined>(the<BodyOf<typeof ops.getStatuses>>());
expectType<undefined>(the<BodyOf<typeof ops.headDogs>>());
expectType<unknown>(the<BodyOf<typeof ops.ping>>());
expectType<string>(the<BodyOf<typeof ops.putReport>>());
expectType<{ requestBody: Blob }>(the<ArgsOf<typeof ops.putReport>>());
expectType<string>(the<ops.Operations['ops/GET_TOY']['headers']>()['x-stock']);

declare const failure: FailureOf<typeof ops.getStatuses>;
if (failure.status === 419) expectType<number>(failure.body);
if (failure.status === 404) expectType<string[]>(failure.body);
if (failure.status === 503) expectType<boolean>(failure.body);
declare const undocumented: FailureOf<typeof ops.ping>;
if (undocumented.status === 404) expectType<unknown>(undocumented.body);

expectType<{ requestBody: { name: string; owner?: string | null } }>(
  the<ArgsOf<typeof swagger.addDog>>(),
);
expectType<{
  id: number;
  requestBody: { caption?: 'short' | 'long'; photo: Blob; sizes?: number[] };
}>(the<ArgsOf<typeof swagger.putPhoto>>());
expectType<Blob>(the<BodyOf<typeof swagger.putPhoto>>());

const result = await generate({
  spec: 'a.yaml',
  out: 'api',
  operations: { 'POST /a': { kind: 'read' } },
});
expectType<GenerateResult>(result);
expectType<Warning[]>(result.warnings);
expectType<string>(the<InputError>().problem.fix);
// @ts-expect-error out is required
void generate({ spec: 'a.yaml' });
// @ts-expect-error a kind is read or write
void generate({ spec: 'a.yaml', out: 'api', operations: { 'POST /a': { kind: 'query' } } });
