// Objects and tuples are laid out here. They hold most of a spec's text, and no two are alike.
// openapi-typescript writes what lies between them: values, unions, intersections and arrays.
import { propertyKey } from '../literal.js';
import { printOutline, type Outline } from './openapiTypescript.js';
import type { Field, ObjectShape, Shape, Tuple } from './Shape.js';

/** A shape as a TypeScript type. `newLine` is a line break and the indent of the line that it is on. */
export function printShape(shape: Shape, newLine = '\n'): string {
  if ('name' in shape) return shape.name;
  if ('type' in shape) return shape.type;
  if ('fields' in shape) return printObject(shape, newLine);
  if ('leading' in shape) return printTuple(shape, newLine);
  const pieces: string[] = [];
  const outlineOf = (part: Shape): Outline => {
    if ('type' in part || 'enum' in part) return part;
    if ('oneOf' in part) return { oneOf: part.oneOf.map(outlineOf) };
    if ('allOf' in part) return { allOf: part.allOf.map(outlineOf) };
    if ('items' in part) return { type: 'array', items: outlineOf(part.items) };
    return { type: 'hole', index: pieces.push(printOperand(part, newLine)) - 1 };
  };
  return printOutline(outlineOf(shape), pieces, newLine);
}

function printObject({ fields, others }: ObjectShape, newLine: string): string {
  const inner = `${newLine}  `;
  const parts: string[] = [];
  if (fields.length) parts.push(fields.map(field => printField(field, inner)).join(inner));
  if (others) parts.push(`[key: string]: ${printShape(others, inner)};`);
  return parts.map(members => `{${inner}${members}${newLine}}`).join(' & ');
}

function printField({ key, shape, isRequired, comment }: Field, newLine: string): string {
  const member = `${propertyKey(key)}${isRequired ? '' : '?'}: ${printShape(shape, newLine)};`;
  return comment ? `${comment.replaceAll('\n', newLine)}${newLine}${member}` : member;
}

function printTuple({ leading, least, rest }: Tuple, newLine: string): string {
  const items = leading.map((item, index) =>
    index < least ? printShape(item, newLine) : `${printOperand(item, newLine)}?`,
  );
  if (rest) items.push(`...${printOperand(rest, newLine)}[]`);
  return `[${items.join(', ')}]`;
}

function printOperand(shape: Shape, newLine: string): string {
  const code = printShape(shape, newLine);
  return hasOperator(shape) ? `(${code})` : code;
}

function hasOperator(shape: Shape): boolean {
  if ('enum' in shape) return shape.enum.length > 1;
  if ('fields' in shape) return shape.fields.length > 0 && shape.others !== undefined;
  return 'oneOf' in shape || 'allOf' in shape;
}
