const ref = (name: string) => ({ $ref: `#/components/schemas/${name}` });
const json = (schema: object) => ({ description: '', content: { 'application/json': { schema } } });
const string = { type: 'string' };

/** A spec of so many linked resources, each with four operations: `listThings7`, `getThing7`, … */
export function largeSpec(resources: number): object {
  const paths: Record<string, object> = {};
  const schemas: Record<string, object> = {
    Problem: { type: 'object', required: ['detail'], properties: { detail: string } },
  };
  for (let n = 0; n < resources; n++) {
    const thing = ref(`Thing${n}`);
    const state = { type: 'string', enum: ['open', 'closed', `custom${n}`] };
    const fields = { name: string, state, labels: { type: 'array', items: string } };
    schemas[`Thing${n}`] = {
      type: 'object',
      required: ['id', 'name', 'state'],
      properties: {
        id: { type: 'integer', readOnly: true },
        ...fields,
        closedAt: { type: ['string', 'null'] },
        parent: ref(`Thing${Math.floor(n / 2)}`),
      },
    };
    const requestBody = {
      ...json({ type: 'object', required: ['name'], properties: fields }),
      required: true,
    };
    const operation = (operationId: string, responses: object, rest?: object) => ({
      operationId,
      tags: [`group${n % 25}`],
      responses: { ...responses, 404: json(ref('Problem')) },
      ...rest,
    });
    const owner = { name: 'owner', in: 'path', required: true, schema: string };
    paths[`/{owner}/things${n}`] = {
      parameters: [owner],
      get: operation(
        `listThings${n}`,
        { 200: json({ type: 'array', items: thing }) },
        { parameters: [{ name: 'state', in: 'query', schema: state }] },
      ),
      post: operation(
        `addThing${n}`,
        { 201: json(thing), 422: json(ref('Problem')) },
        { requestBody },
      ),
    };
    paths[`/{owner}/things${n}/{id}`] = {
      parameters: [owner, { name: 'id', in: 'path', required: true, schema: { type: 'integer' } }],
      get: operation(`getThing${n}`, { 200: json(thing) }),
      patch: operation(`updateThing${n}`, { 200: json(thing) }, { requestBody }),
    };
  }
  return {
    openapi: '3.1.0',
    info: { title: 'Large', version: '1' },
    paths,
    components: { schemas },
  };
}
