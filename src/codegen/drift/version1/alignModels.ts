// A lock of format version 1 recorded less of a spec, and misread a few things. Neither is the
// API's doing, so the two models are brought to the same terms before they are compared.
import { Shapes } from '../../compare/Shapes.js';
import type {
  Content,
  Model,
  Operation,
  Parameter,
  RequestBody,
  Schema,
} from '../../spec/model.js';
import { record } from '../../spec/records.js';
import {
  conjunctsOf,
  mapSubschemas,
  schemasOf,
  walkSchema,
} from '../../spec/schemas/subschemas.js';
import { INERT_FORMAT } from './rereadSpec.js';

const UNRECORDED: (keyof Schema)[] = [
  ...(['if', 'then', 'else', 'contains', 'minContains', 'maxContains', 'propertyNames'] as const),
  ...([
    'dependentRequired',
    'dependentSchemas',
    'unevaluatedProperties',
    'unevaluatedItems',
  ] as const),
  ...([
    'contentSchema',
    'contentMediaType',
    'contentEncoding',
    '$dynamicRef',
    'optionalInRequests',
  ] as const),
];

/** It dropped these parameters from Swagger 2.0, by a rule that only OpenAPI 3 has. */
const DROPPED_HEADERS = /^(authorization|accept|content-type)$/i;

export function alignModels(locked: Model, current: Model): [before: Model, after: Model] {
  dropImpossibleTags(locked);
  const routeOf = ({ method, path, variant }: Operation): string => `${method} ${path} ${variant}`;
  const [olds, news] = [locked, current].map(
    ({ operations }) => new Map(operations.map(one => [routeOf(one), one])),
  );
  const schemas = Object.entries(current.schemas).map(
    ([name, each]) => [name, asRecorded(each)] as const,
  );
  return [
    {
      ...locked,
      operations: locked.operations.map(one => ({
        ...one,
        sunset: news!.get(routeOf(one))?.sunset,
      })),
    },
    {
      ...current,
      servers: [],
      schemas: record(schemas),
      operations: current.operations.map(one => alignOperation(one, olds!.get(routeOf(one)))),
    },
  ];
}

function asRecorded(schema: Schema): Schema {
  const copy = mapSubschemas(schema, asRecorded);
  for (const keyword of UNRECORDED) delete copy[keyword];
  if (copy.format === INERT_FORMAT) copy.format = 'int-or-string';
  return copy;
}

/** Where a variant's own tag was nullable, it demanded the schema's name, which nothing could fit. */
function dropImpossibleTags({ operations, schemas }: Model): void {
  const shapes = new Shapes(schemas);
  const mend = (variant: Schema): void => {
    const added = variant.allOf?.at(-1)?.properties ?? {};
    const [name = '', other] = Object.keys(added);
    if (!added[name]?.enum || other !== undefined) return;
    const tags = conjunctsOf(variant, schemas).flatMap(
      ({ properties }) => properties?.[name] ?? [],
    );
    const isNullable = tags.some(tag =>
      conjunctsOf(tag, schemas).some(each => each.anyOf ?? each.oneOf),
    );
    if (isNullable && shapes.of(tags).variants?.length === 0) added[name] = {};
  };
  for (const root of [...Object.values(schemas), ...operations.flatMap(schemasOf)])
    walkSchema(root, mend);
}

function alignOperation(now: Operation, was: Operation | undefined): Operation {
  const body = (key: 'requestBody' | 'unsendableBody'): RequestBody | undefined =>
    now[key] && { ...now[key], content: alignContent(now[key].content, was?.[key]?.content) };
  const responses = Object.entries(now.responses).map(([status, { content, headers }]) => {
    const recorded = Object.entries(headers).map(
      ([name, header]) => [name, { ...header, schema: asRecorded(header.schema) }] as const,
    );
    const bodies = alignContent(content, was?.responses[status]?.content);
    return [status, { content: bodies, headers: record(recorded) }] as const;
  });
  return {
    ...now,
    servers: undefined,
    parameters: now.parameters.flatMap(one => alignParameter(one, was?.parameters)),
    requestBody: body('requestBody'),
    unsendableBody: body('unsendableBody'),
    responses: record(responses),
  };
}

function alignParameter(
  { itemDelimiters, ...now }: Parameter,
  olds: Parameter[] = [],
): Parameter[] {
  // It took all of `{name=shelves/*}` for the name.
  const was = olds.find(
    one => one.in === now.in && one.name.split('=')[0] === now.name.split('=')[0],
  );
  if (!was && now.in === 'header' && DROPPED_HEADERS.test(now.name)) return [];
  const named =
    was?.name.includes('=') && now.in === 'path' ? { name: was.name, key: was.key } : {};
  // Only Swagger's `collectionFormat` gives a path or a header such a style, which it ignored.
  const isIgnored = was?.style === 'simple' && now.style.endsWith('Delimited');
  const styled = isIgnored ? { style: was.style, explode: was.explode } : {};
  return [{ ...now, ...named, ...styled, schema: asRecorded(now.schema) }];
}

/** Among the same media types, it could prefer another. */
function alignContent(news: Content[], olds: Content[] = []): Content[] {
  const rank = ({ mediaType }: Content): number =>
    olds.findIndex(one => one.mediaType === mediaType);
  const isSameSet = news.length === olds.length && news.every(one => rank(one) >= 0);
  return (isSameSet ? [...news].sort((a, b) => rank(a) - rank(b)) : news).map(one => ({
    ...one,
    schema: asRecorded(one.schema),
    encoding:
      one.encoding &&
      record(
        Object.entries(one.encoding).map(([name, { itemDelimiters, ...rest }]) => [name, rest]),
      ),
  }));
}
