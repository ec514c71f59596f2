import type { BodyOf, FailureOf } from 'openapi-gambit';
import { expectType } from 'tsd';
import * as api from '../test/generated/backends/index.js';
import * as long from '../test/generated/int64/index.js';

declare function valueOf<Type>(): Type;
declare const file: File;

expectType<Blob>(valueOf<BodyOf<typeof api.getSpeech>>());
expectType<{ rows: number }>(valueOf<BodyOf<typeof api.getReport>>());
expectType<string>(valueOf<BodyOf<typeof api.getReportCsv>>());
expectType<Blob>(valueOf<BodyOf<typeof api.getReportPdf>>());
expectType<string>(await api.createApi().reports.getReportCsv());
expectType<'GET_REPORT_CSV_DONE'>(api.Constants.GET_REPORT_CSV_DONE);

api.patchPod({ requestBody: { replicas: 1 } });
api.jsonPatchPod({ requestBody: [{ op: 'remove' }] });
// @ts-expect-error JSON Patch is a list.
api.jsonPatchPod({ requestBody: { replicas: 1 } });

api.postMessage({ requestBody: { content: 'a', 'files[0]': file } });
api.postOrder({ requestBody: { lines: [{ photo: file }], addresses: ['<city/>'] } });
// @ts-expect-error Only a field in XML takes a document.
api.postOrder({ requestBody: { lines: ['<line/>'] } });

api.getShelf({ name: 'shelves/1' });
// @ts-expect-error The pattern is no part of the name.
api.getShelf({ 'name=shelves/*': 'shelves/1' });

expectType<string>(valueOf<BodyOf<typeof long.count>>());
long.putNode({ id: '1', ids: ['2'], requestBody: { id: '3', size: 4 } });
// @ts-expect-error A number may have lost digits.
long.putNode({ id: 1 });

api.createClient({ redirect: 'manual' });
// @ts-expect-error As for fetch.
api.createClient({ redirect: false });

declare const failure: FailureOf<typeof api.getReport>;
if (failure.status === 404) expectType<string | undefined>(failure.headers['content-disposition']);
