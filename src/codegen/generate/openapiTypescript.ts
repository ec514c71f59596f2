import type { GlobalContext, SchemaObject, transformSchemaObject } from 'openapi-typescript';
// The main entry would also load its validator and bundler, which take longer than the work.
// @ts-expect-error This file has no declarations of its own.
import untypedTransform from 'openapi-typescript/dist/transform/schema-object.js';
import ts from 'typescript';
import { propertyKey } from './literal.js';
import type { Property, Shape, Tuple } from './types/Shape.js';

const transform: typeof transformSchemaObject = untypedTransform;

// Shapes hold no $ref and no discriminator, so the context needs only the two hooks.
const ctx = {
  discriminators: { objects: {}, refsHandled: [] },
  injectFooter: [],
  transform(schema) {
    const shape = schema as Shape;
    if ('name' in shape) return ts.factory.createTypeReferenceNode(shape.name);
    return 'leading' in shape ? tupleNode(shape) : undefined;
  },
  transformProperty(property, schema) {
    const { key, isRequired, comment } = (schema as unknown as Property).field;
    const name = ts.factory.createIdentifier(propertyKey(key));
    const mark = isRequired ? undefined : property.questionToken;
    const member = ts.factory.createPropertySignature(undefined, name, mark, property.type);
    if (!comment) return member;
    const kind = ts.SyntaxKind.MultiLineCommentTrivia;
    return ts.addSyntheticLeadingComment(member, kind, comment.slice(2, -2), true);
  },
} satisfies Partial<GlobalContext> as unknown as GlobalContext;

const toNode = (shape: Shape): ts.TypeNode => transform(shape as SchemaObject, { ctx });

function tupleNode({ leading, least, rest }: Tuple): ts.TypeNode {
  const { factory } = ts;
  const items = leading.map((item, index) =>
    index < least ? toNode(item) : factory.createOptionalTypeNode(toNode(item)),
  );
  if (rest) items.push(factory.createRestTypeNode(factory.createArrayTypeNode(toNode(rest))));
  return ts.setEmitFlags(factory.createTupleTypeNode(items), ts.EmitFlags.SingleLine);
}

const printer = ts.createPrinter({ newLine: ts.NewLineKind.LineFeed });
const file = ts.createSourceFile('schema.ts', '', ts.ScriptTarget.Latest);

/** A shape as a TypeScript type, indented by two spaces. */
export function printShape(shape: Shape): string {
  if ('name' in shape) return shape.name;
  return printer
    .printNode(ts.EmitHint.Unspecified, toNode(shape), file)
    .replace(/\n((?: {4})+)/g, (_, spaces: string) => `\n${spaces.slice(spaces.length / 2)}`)
    .replace(/[\u2028\u2029]/g, separator => `\\u${separator.charCodeAt(0).toString(16)}`);
}
