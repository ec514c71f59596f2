import { printable } from '../spec/quote.js';
import { digitsOf } from '../spec/schemas/spreadAsString.js';

export interface Documented {
  summary?: string;
  description?: string;
  deprecated?: boolean;
  default?: unknown;
  asString?: boolean;
  valueNotes?: string[];
}

/** A JSDoc comment, or `''` where there is nothing to say. No text can end it or add a tag. */
export function docComment({
  summary,
  description,
  deprecated,
  default: written,
  asString,
  valueNotes,
}: Documented): string {
  const prose = paragraphs(
    paragraphs(summary, description === summary ? '' : description),
    valueNotes?.map(note => `- ${note}`).join('\n'),
  );
  const lines = prose ? prose.split('\n').map(asText) : [];
  const fallback = asString ? digitsOf(written) : written;
  if (fallback !== undefined) lines.push(`@default ${asText(JSON.stringify(fallback))}`);
  if (deprecated) lines.push('@deprecated');
  if (lines.length < 2) return lines.length ? `/** ${lines[0]} */` : '';
  return `/**\n${lines.map(line => ` * ${line}`.trimEnd()).join('\n')}\n */`;
}

/** A declaration or a member under its comment. */
export function documented(about: Documented, code: string): string {
  const comment = docComment(about);
  return comment ? `${comment}\n${code}` : code;
}

const paragraphs = (first = '', second = ''): string =>
  first && second ? `${first}\n\n${second}` : first || second;

// Compilers and bundlers act on `@ts-ignore`, `@internal`, `@jsx` or `#__PURE__` in a comment. An
// entity shows as the same character on hover.
function asText(line: string): string {
  const text = printable(line.replaceAll('\t', '  '));
  if (!/[*@#]/.test(text)) return text;
  return text
    .replaceAll('*/', '*\\/')
    .replace(/(?<![\w`])@|@(?=ts-|jsx|internal|__|license|preserve)/g, '&#64;')
    .replace(/#(?=__|\s*source(Mapping)?URL)/g, '&#35;');
}
