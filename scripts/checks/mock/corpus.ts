// Has the mock answer every operation of the corpus, and Ajv judge each JSON success body.
// Usage: npm run corpus:mock -- [part of a spec's path] [--every n] [--verbose]
import { readFileSync } from 'node:fs';
import { relative } from 'node:path';
import { parseArgs } from 'node:util';
import { describeApi } from '../../../src/codegen/generate/mock/describeApi.js';
import { loadModel } from '../../../src/codegen/spec/loadModel.js';
import { successOf } from '../../../src/codegen/spec/resources/fields.js';
import { Backend } from '../../../src/runtime/mock/Backend.js';
import { Maker } from '../../../src/runtime/mock/data/Maker.js';
import { Place } from '../../../src/runtime/mock/data/Place.js';
import { Schemas } from '../../../src/runtime/mock/data/Schemas.js';
import type { MockDefinition, Route } from '../../../src/runtime/mock/definition.js';
import { publishedSpecs } from '../corpusSpecs.js';
import { Judge } from './Judge.js';

const LEAST_SHARE = 0.99;
const LARGE = 300_000;
const { values, positionals } = parseArgs({
  options: { every: { type: 'string', default: '1' }, verbose: { type: 'boolean' } },
  allowPositionals: true,
});
const { directory, specs: all } = publishedSpecs();
const specs = all
  .filter(spec => spec.includes(positionals[0] ?? ''))
  .filter((_, index) => index % Number(values.every) === 0);

const sizes: number[] = [];
const kinds = new Map<string, { count: number; specs: Set<string> }>();
const tally = { operations: 0, stateful: 0, unjudged: 0, crashes: 0 };

/** Made-up arguments: the required parameters, and a body. */
function argumentsFor({
  requestSchemas,
}: MockDefinition): (route: Route) => Record<string, unknown> {
  const maker = new Maker(new Schemas(requestSchemas, []), () => {});
  return ({ parameters, body, action }) => {
    const sent = body ? [{ key: 'requestBody', schema: body.content[0]!.schema }] : [];
    return Object.fromEntries(
      [...parameters.filter(({ required }) => required), ...sent].map(({ key, schema }) => [
        key,
        maker.value(schema, Place.root(2, key, action)),
      ]),
    );
  };
}

async function judgeSpec(spec: string, name: string): Promise<void> {
  const document = JSON.parse(readFileSync(spec, 'utf8'));
  const judge = new Judge(document);
  const { model } = await loadModel(spec);
  const definition: MockDefinition = JSON.parse(JSON.stringify(describeApi(model)));
  const backend = new Backend(definition, 1, () => {});
  const argsOf = argumentsFor(definition);

  for (const [index, route] of definition.routes.entries()) {
    const operation = model.operations[index]!;
    const { method, path } = operation;
    tally.operations++;
    if (route.role) tally.stateful++;
    backend.reset();
    const reading = { route, args: argsOf(route), faults: [] };
    const request = {
      method,
      url: new URL('http://localhost/'),
      headers: new Headers(),
      bytes: new Uint8Array(),
    };
    const text = await (await backend.write(backend.answer(request, reading), reading)).text();

    const status = successOf(operation) ?? '';
    const content = route.responses[status]?.content;
    const written = judge.follow(document.paths[path])?.[method.toLowerCase()]?.responses?.[status];
    const schema = judge.follow(written)?.content?.[content?.mediaType ?? '']?.schema;
    if (content?.format !== 'json' || !schema || method === 'HEAD' || /^20[45]$/.test(status))
      continue;
    const body = JSON.parse(text);
    let fault;
    try {
      fault = judge.faultOf(schema, body);
    } catch {
      tally.unjudged++;
      continue;
    }
    sizes.push(text.length);
    if (values.verbose && text.length > LARGE)
      console.log(`${name} ${route.action}: ${text.length} characters`);
    if (!fault) continue;
    const kind = kinds.get(fault.kind) ?? { count: 0, specs: new Set() };
    kinds.set(fault.kind, { count: kind.count + 1, specs: kind.specs.add(name) });
    if (values.verbose) console.log(`${name} ${route.action}: ${fault.kind}: ${fault.detail}`);
  }
}

for (const spec of specs) {
  const name = relative(directory, spec);
  if (values.verbose)
    console.error(`${name}, after ${Math.round(process.cpuUsage().user / 1e6)} s of CPU`);
  await judgeSpec(spec, name).catch((error: unknown) => {
    tally.crashes++;
    console.log(`CRASHED ${name}`, error);
  });
}

const failures = [...kinds].sort(([, a], [, b]) => b.count - a.count);
const valid = failures.reduce((left, [, { count }]) => left - count, sizes.length);
const sizeAt = (share: number) =>
  sizes.sort((a, b) => a - b)[Math.floor(share * (sizes.length - 1))];
for (const [kind, { count, specs }] of failures)
  console.log(
    `${String(count).padStart(6)}  ${kind}, in ${specs.size}: ${[...specs].slice(0, 3).join(', ')}`,
  );
console.log(`${specs.length} specs, ${tally.operations} operations, ${tally.stateful} of them with state.
${valid} of ${sizes.length} JSON success bodies are valid: ${((100 * valid) / sizes.length).toFixed(2)}%.
Ajv could not compile the schemas of ${tally.unjudged} more.
Characters in a body: median ${sizeAt(0.5)}, 99th percentile ${sizeAt(0.99)}, most ${sizeAt(1)}.`);
if (tally.crashes || !(valid >= LEAST_SHARE * sizes.length)) process.exitCode = 1;
