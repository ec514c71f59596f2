/**
 * The few forms of schema that openapi-typescript turns into the right type. Each has one meaning,
 * so none of its guesses about keywords that stand side by side comes into play.
 */
export type Shape =
  | { type: 'null' | 'boolean' | 'number' | 'string' }
  | { enum: unknown[] }
  | { oneOf: Shape[] }
  | { allOf: Shape[] }
  | { type: 'array'; items: Shape }
  | {
      type: 'object';
      properties: Record<number, Property>;
      additionalProperties?: Shape;
    }
  | Named
  | Tuple;

/** A type by its name. Only a shape with a `type` reaches the hook that prints it. */
export interface Named {
  type: 'named';
  name: string;
}

export interface Tuple {
  type: 'tuple';
  leading: Shape[];
  /** How many of the leading items must be there. */
  least: number;
  rest?: Shape;
}

export interface Field {
  key: string;
  shape: Shape;
  isRequired: boolean;
  comment: string;
}

/** A field as openapi-typescript sees it: its shape, with the field itself for the hook. */
export type Property = Shape & { field: Field };

/** Fields go by position, since openapi-typescript reads a name as part of a URL and can throw. */
export const objectOf = (fields: Field[], others?: Shape): Shape => ({
  type: 'object',
  properties: Object.fromEntries(
    fields.map((field, index) => {
      // Bare, an enum would get a comment of its own, and a tuple be printed twice.
      const { shape } = field;
      return [
        index,
        'enum' in shape || 'leading' in shape ? { allOf: [shape], field } : { ...shape, field },
      ];
    }),
  ),
  additionalProperties: others,
});

export const named = (name: string): Named => ({ type: 'named', name });

export const UNKNOWN = named('unknown');
export const NEVER = named('never');

export const ANY_OBJECT = objectOf([], UNKNOWN);
export const EMPTY_OBJECT = objectOf([], NEVER);
export const ANY_ARRAY: Shape = { type: 'array', items: UNKNOWN };

export function unionOf(members: Shape[]): Shape {
  const kept = distinct(
    members.flatMap(each => ('oneOf' in each ? each.oneOf : each)),
    NEVER,
  );
  if (kept.includes(UNKNOWN)) return UNKNOWN;
  return kept.length > 1 ? { oneOf: kept } : (kept[0] ?? NEVER);
}

/** A bare `object` or `array` beside a real shape only says what kind that is, so it is dropped. */
export function intersectionOf(members: Shape[]): Shape {
  const all = distinct(
    members.flatMap(each => ('allOf' in each ? each.allOf : each)),
    UNKNOWN,
  );
  const telling = all.filter(
    each => each !== ANY_OBJECT && each !== EMPTY_OBJECT && each !== ANY_ARRAY,
  );
  return telling.length > 1 ? { allOf: telling } : (telling[0] ?? all[0] ?? UNKNOWN);
}

/** Whether a shape is short enough to write twice. */
export function isBrief(shape: Shape): boolean {
  if ('oneOf' in shape) return shape.oneOf.every(isBrief);
  if ('items' in shape) return isBrief(shape.items);
  return !('allOf' in shape || 'properties' in shape || 'leading' in shape);
}

function distinct(shapes: Shape[], neutral: Shape): Shape[] {
  const byKey = new Map(shapes.map(each => [isBrief(each) ? JSON.stringify(each) : each, each]));
  return [...byKey.values()].filter(each => each !== neutral);
}
