import { upgradeFromTwoToThree } from '@scalar/openapi-upgrader/2.0-to-3.0';
import { DELIMITERS } from '../../runtime/http/parts/styles.js';
import type { Cursor } from './Cursor.js';
import { defined, isObject, record, type JsonObject } from './records.js';
import type { Spec } from './Spec.js';

// The upgrader is given one small, well-formed outline at a time. On a whole document it stops at
// the first flaw, follows no $ref to a body, and drops the items and enums of form fields. Schemas
// never pass through it, so that a warning about one names its place in the user's file.

/** The `servers` and `components.securitySchemes` of a Swagger 2.0 document. */
export function upgradeRoot({ root }: Spec): Cursor {
  const schemes = root.at('securityDefinitions').entries();
  const upgraded = upgrade(root, {
    ...hostOf(root, root),
    securityDefinitions: schemes.map(([, scheme]) => (isObject(scheme.value) ? scheme.value : {})),
  });
  const byIndex = upgraded.at('components').at('securitySchemes');
  const securitySchemes = record(
    schemes.map(([name, scheme], index) => [name, scheme.holding(byIndex.get(`${index}`) ?? {})]),
  );
  return root.holding({ servers: upgraded.get('servers'), components: { securitySchemes } });
}

/** One operation as OpenAPI 3 writes it. `parameters` are its own and its path's. */
export function upgradeOperation(spec: Spec, operation: Cursor, parameters: Cursor[]): Cursor {
  const within = (...places: string[]): Cursor[] =>
    parameters.filter(parameter => places.includes(parameter.text('in') ?? ''));
  const [fields, [body]] = [within('formData'), within('body')];
  const plain = parameters.filter(each => !fields.includes(each) && each.text('in') !== 'body');
  // An operation's empty list clears the spec's.
  const mediaTypes = (key: string): string[] | undefined => {
    const list = (operation.get(key) == null ? spec.root : operation).texts(key);
    return list.length ? list : undefined;
  };
  const hasFile = fields.some(field => [field, field.at('items')].some(isFile));
  const forms = (mediaTypes('consumes') ?? [])
    .map(type => type.replace(/\s*;.*/s, ''))
    .filter(type => type === MULTIPART || (type === FORM && !hasFile));

  const upgraded = upgrade(operation, {
    ...(operation.texts('schemes').length > 0 && hostOf(spec.root, operation)),
    consumes: body ? mediaTypes('consumes') : forms.length ? forms : [hasFile ? MULTIPART : FORM],
    produces: mediaTypes('produces'),
    paths: {
      '/': {
        post: {
          // Form fields take the styles of a query, so they are upgraded as one.
          parameters: [
            ...[...plain, ...fields].map(parameter => ({
              in: /^(path|header)$/.exec(parameter.text('in') ?? '')?.[0] ?? 'query',
              type: parameter.text('type') === 'array' ? 'array' : 'string',
              collectionFormat: parameter.text('collectionFormat'),
            })),
            { in: body ? 'body' : 'formData' },
          ],
          responses: { default: { schema: {} } },
        },
      },
    },
  });
  const outline = upgraded.at('paths').at('/').at('post');
  const styles = [...plain, ...fields].map((parameter, index) => {
    const { style, explode } = outline.at('parameters').get(`${index}`) as JsonObject;
    // The upgrader knows no tabs, and no delimiter but the comma in a path or a header.
    const delimited = DELIMITED.get(parameter.text('collectionFormat'));
    return defined({
      ...(delimited && parameter.text('type') === 'array'
        ? { style: delimited, explode: false }
        : { style, explode }),
      itemDelimiters: itemDelimitersOf(spec, parameter),
    });
  });
  const content = (of: Cursor, media: object, examples?: Cursor): object =>
    record(
      of
        .at('content')
        .members()
        .map(({ key }) => [key, { ...media, example: examples?.get(key) }]),
    );

  const form = {
    schema: {
      type: 'object',
      properties: record(fields.map(field => [field.text('name') ?? '', field])),
      required: fields.filter(field => field.flag('required')).map(field => field.text('name')),
    },
    encoding: record(
      fields
        .map((field, index) => [field, styles[plain.length + index] ?? {}] as const)
        .filter(([field, style]) => 'style' in style && !isFile(field.at('items')))
        .map(([field, style]) => [field.text('name') ?? '', style]),
    ),
  };
  const requestBody = body
    ? body.holding({
        ...(body.value as object),
        content: content(outline.at('requestBody'), { schema: body.at('schema') }),
      })
    : fields.length > 0 && {
        required: form.schema.required.length > 0,
        content: content(outline.at('requestBody'), form),
      };

  const responses = operation.at('responses').entries();
  return operation.holding({
    servers: upgraded.get('servers'),
    parameters: plain.map((parameter, index) => withSchema(parameter, styles[index])),
    ...(requestBody && { requestBody }),
    responses: record(
      responses
        .filter(([status]) => !status.startsWith('x-'))
        .map(([status, reference]) => {
          const response = spec.follow(reference);
          const schema = response.at('schema');
          const headers = response.at('headers').entries();
          return [
            status,
            response.holding({
              description: response.get('description'),
              headers: record(headers.map(([name, at]) => [name, withSchema(spec.follow(at))])),
              content:
                schema.value &&
                content(outline.at('responses').at('default'), { schema }, response.at('examples')),
            }),
          ];
        }),
    ),
  });
}

const MULTIPART = 'multipart/form-data';
const FORM = 'application/x-www-form-urlencoded';

const DELIMITED = new Map<string | undefined, string>([
  ['ssv', 'spaceDelimited'],
  ['tsv', 'tabDelimited'],
  ['pipes', 'pipeDelimited'],
]);

/** The `collectionFormat` of each array inside an array, as the character that it joins with. */
function itemDelimitersOf(spec: Spec, parameter: Cursor): string[] | undefined {
  const arrays = new Set<unknown>();
  const delimiters: string[] = [];
  let items = spec.follow(parameter.at('items'));
  for (
    ;
    items.text('type') === 'array' && !arrays.has(items.value);
    items = spec.follow(items.at('items'))
  ) {
    arrays.add(items.value);
    delimiters.push(DELIMITERS[DELIMITED.get(items.text('collectionFormat')) ?? ''] ?? ',');
  }
  return delimiters.length ? delimiters : undefined;
}

const isFile = (schema: Cursor): boolean => schema.text('type') === 'file';

/** A Swagger parameter or header is its own schema. */
const withSchema = (at: Cursor, more?: object): Cursor =>
  at.holding({ schema: at, ...(at.value as object), ...more });

const upgrade = (place: Cursor, outline: JsonObject): Cursor =>
  place.holding(upgradeFromTwoToThree({ swagger: '2.0', ...outline }));

function hostOf(root: Cursor, owner: Cursor): JsonObject {
  const offered = owner.texts('schemes');
  const servedBy = offered.length ? offered : [root.source.url.protocol.slice(0, -1)];
  const plainOnly = servedBy.includes('http') && !servedBy.includes('https');
  return {
    host: root.text('host'),
    basePath: root.text('basePath')?.replace(/^(?!\/)/, '/'),
    schemes: [plainOnly ? 'http' : 'https'],
  };
}
