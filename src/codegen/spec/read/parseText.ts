import { InputError } from '../InputError.js';
import { printable } from '../quote.js';
import { LIMITS } from './limits.js';
import { tooDeep } from './surveyDocument.js';

/** Parses JSON or YAML, going by the text and not by the file's name. */
export async function parseText(text: string, file: string): Promise<unknown> {
  if (!text.trim()) {
    throw new InputError({ file, cause: 'It is empty.', fix: 'Check what writes it.' });
  }
  if (/^\s*</.test(text)) {
    throw new InputError({
      file,
      cause: 'It is HTML or XML, such as a documentation page or a login form.',
      fix: 'Name the JSON or YAML document itself, with --header if it is behind a login.',
    });
  }
  const looksLikeJson = /^\s*[{[]/.test(text);
  if (looksLikeJson) {
    if (nestsTooDeeply(text)) throw tooDeep(file);
    try {
      return JSON.parse(text);
    } catch {
      // It may be YAML in flow style. If not, the YAML parser says where it is broken.
    }
  }
  const yaml = await import('js-yaml');
  try {
    return yaml.load(text, {
      schema: yaml.CORE_SCHEMA.withTags(yaml.mergeTag),
      maxDepth: LIMITS.depth + 1,
      maxTotalMergeKeys: LIMITS.aliasBytes / 8,
    });
  } catch (error) {
    if (!(error instanceof yaml.YAMLException)) throw error;
    const { mark, reason } = error;
    const isLimit = /maxDepth|maxTotalMergeKeys/.test(reason);
    throw new InputError({
      file,
      place: mark && `line ${mark.line + 1}, column ${mark.column + 1}`,
      cause: isLimit
        ? `It is past a limit: ${reason}.`
        : `It is not valid ${looksLikeJson ? 'JSON' : 'YAML'}: ${printable(reason)}.`,
      fix: isLimit ? 'Move the repeated or nested parts behind a $ref.' : 'Correct the syntax.',
    });
  }
}

/** `JSON.parse` has no limit of its own, and spends fifty times the text's size on brackets. */
function nestsTooDeeply(json: string): boolean {
  let depth = 0;
  let inString = false;
  for (let index = 0; index < json.length && depth <= LIMITS.depth; index++) {
    const character = json[index];
    if (character === '"') inString = !inString;
    else if (inString) index += character === '\\' ? 1 : 0;
    else if (character === '{' || character === '[') depth++;
    else if (character === '}' || character === ']') depth--;
  }
  return depth > LIMITS.depth;
}
