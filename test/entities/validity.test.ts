// Whatever schemas show an entity, and whatever a write answers, each cached body stays valid. A
// validator judges that from the spec itself, with every object closed, so a field gained counts as a fault.
import { Validator } from '@cfworker/json-schema';
import fc from 'fast-check';
import { updateEntity } from 'openapi-gambit';
import { expect, test } from 'vitest';
import { answering, ref, specWith } from '../spec/support.js';
import { storeOf } from './blogStore.js';
import { generateModule } from './generateModule.js';

const SEED = 11;
const VIEWS = ['Pet', 'Row', 'Card'];
const id = { type: 'integer' };
const object = (properties, required = Object.keys(properties)) => ({
  type: 'object',
  properties,
  required,
  additionalProperties: false,
});
const listOf = items => ({ type: 'array', items });

const fieldSchema = fc.constantFrom(
  id,
  { type: 'string' },
  { type: ['string', 'null'] },
  { enum: ['x', 'y'] },
  listOf({ type: 'string' }),
  object({ a: id, b: id }, ['a']),
  { anyOf: [id, ref('Owner'), { type: 'null' }] },
  ref('Owner'),
  listOf(ref('Pet')),
  listOf(ref('Row')),
);
const NAMES = ['a', 'b', 'c', 'd', 'e'];

/** Views that mostly agree with one another, or there would be little to merge. */
const schemasOfViews = fc
  .tuple(
    fc.array(fieldSchema, { minLength: 5, maxLength: 5 }),
    fc.infiniteStream(fc.tuple(fc.nat(7), fieldSchema)),
  )
  .map(([usual, picks]) => {
    const view = (more = {}) => {
      const fields = NAMES.flatMap((name, index) => {
        const [roll, other] = picks.next().value;
        return roll
          ? [{ name, schema: roll === 1 ? other : usual[index], isRequired: roll % 2 }]
          : [];
      });
      const required = fields.filter(each => each.isRequired).map(each => each.name);
      const properties = Object.fromEntries(fields.map(each => [each.name, each.schema]));
      return object({ id, ...more, ...properties }, ['id', ...Object.keys(more), ...required]);
    };
    return {
      Pet: view(),
      Row: view(),
      Card: { oneOf: [view({ kind: { const: 'big' } }), view({ kind: { const: 'small' } })] },
      Owner: object({ id, name: { type: 'string' }, pet: ref('Row') }, ['id', 'name']),
    };
  });

function valueOf(schema, schemas, depth = 0) {
  const inner = part => valueOf(part, schemas, depth + 1);
  if (schema.$ref) return valueOf(schemas[schema.$ref.split('/').at(-1)], schemas, depth);
  if (schema.enum || schema.const) return fc.constantFrom(...(schema.enum ?? [schema.const]));
  const choices =
    schema.anyOf ??
    schema.oneOf ??
    (Array.isArray(schema.type) && schema.type.map(type => ({ type })));
  if (choices) return fc.oneof(...choices.map(choice => valueOf(choice, schemas, depth)));
  if (schema.items)
    return depth > 2 ? fc.constant([]) : fc.array(inner(schema.items), { maxLength: 2 });
  if (schema.properties) {
    const kept = Object.entries(schema.properties).filter(
      ([name]) => depth < 3 || schema.required.includes(name),
    );
    const model = Object.fromEntries(kept.map(([name, part]) => [name, inner(part)]));
    return fc.record(model, { requiredKeys: schema.required });
  }
  return { integer: fc.nat(3), string: fc.constantFrom('p', 'q', 'r'), null: fc.constant(null) }[
    schema.type
  ];
}

function validatorOf(schema, $defs) {
  const json = JSON.stringify({ ...schema, $defs }).replaceAll('components/schemas', '$defs');
  return new Validator(JSON.parse(json), '2020-12');
}

const BODIES = {
  ...Object.fromEntries(VIEWS.map(name => [name, listOf(ref(name))])),
  Map: { type: 'object', properties: { x: ref('Card'), y: ref('Owner') }, required: ['x', 'y'] },
};

function specOf(schemas) {
  const parameters = [{ name: 'id', in: 'path', required: true, schema: id }];
  const paths = {
    '/pets/{id}': { parameters, get: answering(ref('Pet'), { operationId: 'getPet' }) },
    '/owners/{id}': { parameters, get: answering(ref('Owner')) },
  };
  for (const [name, body] of Object.entries(BODIES))
    paths[`/read${name}`] = { get: answering(body, { operationId: `read${name}` }) };
  for (const name of Object.keys(schemas))
    paths[`/write${name}`] = { post: answering(ref(name), { operationId: `write${name}` }) };
  return specWith(paths, schemas);
}

test.each(
  fc.sample(schemasOfViews, { seed: SEED, numRuns: 8 }).map((schemas, index) => [index, schemas]),
)('every cached body is valid after any merge: spec %i', async (_, schemas) => {
  const api = await generateModule(specOf(schemas), {
    entities: { Pet: { also: ['Row', 'Card'] } },
  });
  const reads = [
    ...Object.entries(BODIES).map(([name, schema]) => ({ action: api[`read${name}`], schema })),
    { action: api.getPet, args: { id: 1 }, schema: ref('Pet') },
  ].map(read => ({ ...read, validator: validatorOf(read.schema, schemas) }));
  const write = fc.oneof(
    ...Object.keys(schemas).map(name =>
      fc.tuple(fc.constant(`write${name}`), valueOf(ref(name), schemas)),
    ),
    fc.tuple(fc.constant('byHand'), valueOf(ref('Pet'), schemas)),
  );
  let changes = 0;

  const bodies = fc.tuple(...reads.map(({ schema }) => valueOf(schema, schemas)));
  const property = fc.asyncProperty(
    bodies,
    fc.array(write, { minLength: 4, maxLength: 8 }),
    async (first, writes) => {
      let answer;
      const { dispatch, data } = storeOf(options =>
        api.createClient({ ...options, fetch: async () => Response.json(answer) }),
      );
      for (const [index, { action, args }] of reads.entries()) {
        answer = first[index];
        await dispatch(action(args));
      }
      for (const [name, body] of writes) {
        const before = reads.map(({ action, args }) => data(action, args));
        answer = body;
        await dispatch(
          name === 'byHand'
            ? updateEntity(api.entities.Pet, body.id, JSON.parse(JSON.stringify(body)))
            : api[name](),
        );
        for (const [index, { action, args, validator }] of reads.entries()) {
          expect(validator.validate(data(action, args)).errors).toEqual([]);
          changes += Number(data(action, args) !== before[index]);
        }
      }
    },
  );
  await fc.assert(property, { seed: SEED, numRuns: 40 });
  expect(changes, 'merges that changed a body').toBeGreaterThan(50);
});
