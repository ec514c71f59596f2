/** A type, between a schema and its code. Unlike a schema's keywords, each form has one meaning. */
export type Shape =
  | { type: 'null' | 'boolean' | 'number' | 'string' }
  | { enum: unknown[] }
  | { oneOf: Shape[] }
  | { allOf: Shape[] }
  | { items: Shape }
  | ObjectShape
  | Tuple
  | Named;

export interface ObjectShape {
  fields: Field[];
  /** What any other key holds. Without it there is at least one field. */
  others?: Shape;
}

export interface Field {
  key: string;
  shape: Shape;
  isRequired: boolean;
  comment: string;
}

export interface Tuple {
  leading: Shape[];
  /** How many of the leading items must be there. */
  least: number;
  rest?: Shape;
}

/** A type by its name, or any code that needs no parentheses around it. */
export interface Named {
  name: string;
}

export const named = (name: string): Named => ({ name });

export const UNKNOWN = named('unknown');
export const NEVER = named('never');

export const ANY_OBJECT: Shape = { fields: [], others: UNKNOWN };
export const EMPTY_OBJECT: Shape = { fields: [], others: NEVER };
export const ANY_ARRAY: Shape = { items: UNKNOWN };

export function unionOf(members: Shape[]): Shape {
  if (members.length < 2) return members[0] ?? NEVER;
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
  return !('allOf' in shape || 'fields' in shape || 'leading' in shape);
}

function distinct(shapes: Shape[], neutral: Shape): Shape[] {
  const byKey = new Map(shapes.map(each => [isBrief(each) ? JSON.stringify(each) : each, each]));
  return [...byKey.values()].filter(each => each !== neutral);
}
