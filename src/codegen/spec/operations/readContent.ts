import type { Cursor } from '../Cursor.js';
import type { BodyFormat, Content, Schema } from '../model.js';
import { quote } from '../quote.js';
import { byText, defined, record } from '../records.js';
import { conjunctsOf, withoutNull } from '../schemas/subschemas.js';
import type { Reading } from './Reading.js';
import { readSerialization } from './readParameters.js';

type Direction = 'request' | 'response';

const MEDIA_TYPE = /^[\w!#$&^.+*-]+\/[\w!#$&^.+*-]+([ \t]*[;,][ -~]*)?$/;
const JSON_TYPE = /^[^/]+\/(x-)?json$|\+json$/;
const TEXT_TYPE =
  /^text\/|^application\/(.*\+)?(x-)?(xml|yaml|ndjson|jsonl|json-seq|javascript|graphql|sql|jwt|www-form-urlencoded)$/;
const BINARY_TYPE = /^(image|audio|video|font|multipart)\/|\/(octet-stream|pdf|(x-)?g?zip|x-tar)$/;
const PREFERENCE: BodyFormat[] = ['json', 'form', 'multipart', 'text', 'binary'];

/** The media types of a body, the preferred one first. */
export function readContent(reading: Reading, content: Cursor, direction: Direction): Content[] {
  const all = content.members().flatMap(at => readMedia(reading, at, direction) ?? []);
  const hasFile = ({ schema }: Content): boolean =>
    shapesOf(schema, reading)
      .flatMap(({ properties }) => Object.values(properties ?? {}))
      .flatMap(field => shapesOf(field, reading))
      .some(
        field => isBinary(field) || (field.items && shapesOf(field.items, reading).some(isBinary)),
      );
  // Only multipart can carry a file.
  const rank = (each: Content): number =>
    each.format === 'multipart' && hasFile(each)
      ? -2
      : 2 * PREFERENCE.indexOf(each.format) -
        Number(essenceOf(each.mediaType) === 'application/json');
  const isVague = ({ mediaType }: Content): number => Number(/\*|json-patch/.test(mediaType));
  const sorted = all.sort(
    (a, b) => rank(a) - rank(b) || isVague(a) - isVague(b) || byText(a.mediaType, b.mediaType),
  );
  return direction === 'request' ? sorted.map(withConcreteType) : sorted;
}

function readMedia(reading: Reading, reference: Cursor, direction: Direction): Content | undefined {
  const { spec, schemas } = reading;
  const at = spec.follow(reference);
  let mediaType = reference.key.trim();
  if (!MEDIA_TYPE.test(mediaType)) {
    spec.warn(reference, `${quote(mediaType)} is not a media type, so it is read as */*.`);
    mediaType = '*/*';
  }
  mediaType = mediaType.replace(/^([^;]*?)\s*,.*/, '$1');
  const schema = schemas.read(at.at('schema'));
  const shapes = shapesOf(schema, reading);
  const essence = essenceOf(mediaType);
  const saysNothing = !shapes.some(
    each =>
      each.type ??
      each.enum ??
      each.properties ??
      each.items ??
      each.anyOf ??
      each.oneOf ??
      each.additionalProperties,
  );
  if (saysNothing && essence === '*/*' && direction === 'response') return undefined;

  const format = formatOf(essence, shapes, saysNothing, direction);
  if (format === 'binary')
    return { mediaType, format, schema: { type: ['string'], format: 'binary' } };
  if (format === 'text') {
    const isPlain =
      shapes.some(each => each.type?.join() === 'string') && withoutNull(schema) === schema;
    return { mediaType, format, schema: isPlain ? schema : { type: ['string'] } };
  }
  const encoding = format === 'json' ? [] : at.at('encoding').members();
  return defined({
    mediaType,
    format,
    schema,
    encoding: encoding.length
      ? record(encoding.map(each => [each.key, readEncoding(reading, each)]))
      : undefined,
  });
}

function formatOf(
  essence: string,
  shapes: Schema[],
  saysNothing: boolean,
  direction: Direction,
): BodyFormat {
  if (shapes.some(isBinary)) return 'binary';
  if (JSON_TYPE.test(essence)) return 'json';
  const isString = shapes.some(({ type }) => type?.includes('string'));
  if (direction === 'request' && !isString) {
    if (essence === 'application/x-www-form-urlencoded') return 'form';
    if (essence.startsWith('multipart/')) return 'multipart';
  }
  if (TEXT_TYPE.test(essence)) return 'text';
  if (BINARY_TYPE.test(essence) || saysNothing) return 'binary';
  if (isString) return 'text';
  // Spring and others write */* for what is JSON.
  return essence.endsWith('/*') ? 'json' : 'binary';
}

/** A request cannot be sent as a range of types. A Blob brings its own. */
function withConcreteType(content: Content): Content {
  if (!content.mediaType.includes('*') || content.format === 'binary') return content;
  const concrete = { json: 'application/json', text: 'text/plain' }[content.format as string];
  return { ...content, mediaType: concrete ?? 'multipart/form-data' };
}

function readEncoding({ spec }: Reading, at: Cursor): NonNullable<Content['encoding']>[string] {
  const hasStyle = ['style', 'explode', 'allowReserved'].some(key => at.get(key) !== undefined);
  return defined({
    ...(hasStyle && readSerialization(spec, at, 'query')),
    contentType: at.text('contentType'),
  });
}

const shapesOf = (schema: Schema, { schemas }: Reading): Schema[] =>
  conjunctsOf(withoutNull(schema), schemas.schemas);

const isBinary = ({ format, type }: Schema): boolean =>
  format === 'binary' && !!type?.includes('string');

const essenceOf = (mediaType: string): string => mediaType.replace(/\s*;.*/, '').toLowerCase();
