import type { GlobalContext, SchemaObject, transformSchemaObject } from 'openapi-typescript';
// The main entry would also load its validator and bundler, which take longer than the work.
// @ts-expect-error This file has no declarations of its own.
import untypedTransform from 'openapi-typescript/dist/transform/schema-object.js';
import ts from 'typescript';

/** Stands for the nth piece of code that is already written. Only a schema with a `type` reaches our hook. */
export interface Hole {
  type: 'hole';
  index: number;
}

/** The forms of schema that openapi-typescript turns into the right type, with no guess. */
export type Outline =
  | { type: 'null' | 'boolean' | 'number' | 'string' }
  | { enum: unknown[] }
  | { oneOf: Outline[] }
  | { allOf: Outline[] }
  | { type: 'array'; items: Outline }
  | Hole;

const transform: typeof transformSchemaObject = untypedTransform;

// An outline holds no $ref and no discriminator, so the context needs only the hook. The printer
// escapes a NUL in a string, so no text from a spec can pass for a hole.
const ctx = {
  discriminators: { objects: {}, refsHandled: [] },
  injectFooter: [],
  transform(schema) {
    const outline = schema as Outline;
    return 'index' in outline
      ? ts.factory.createTypeReferenceNode(`\0${outline.index}`)
      : undefined;
  },
} satisfies Partial<GlobalContext> as unknown as GlobalContext;

const printer = ts.createPrinter({ newLine: ts.NewLineKind.LineFeed });
const file = ts.createSourceFile('schema.ts', '', ts.ScriptTarget.Latest);

/** Printing a syntax tree is slow, and a spec has few distinct outlines. */
const printed = new Map<string, string>();
/** Against a leak in a process that generates from many specs. */
const MOST_KEPT = 10_000;

function printWithHoles(outline: Outline): string {
  const key = JSON.stringify(outline);
  let code = printed.get(key);
  if (code === undefined) {
    code = printer
      .printNode(ts.EmitHint.Unspecified, transform(outline as SchemaObject, { ctx }), file)
      .replace(/\n((?: {4})+)/g, (_, spaces: string) => `\n${spaces.slice(spaces.length / 2)}`)
      .replace(/[\u2028\u2029]/g, separator => `\\u${separator.charCodeAt(0).toString(16)}`);
    if (printed.size >= MOST_KEPT) printed.clear();
    printed.set(key, code);
  }
  return code;
}

/** An outline as a type. `newLine` is a line break and the indent of the line that it is on. */
export const printOutline = (outline: Outline, pieces: string[], newLine: string): string =>
  printWithHoles(outline)
    .replaceAll('\n', newLine)
    .replace(/\0(\d+)/g, (_, index: string) => pieces[Number(index)] as string);
