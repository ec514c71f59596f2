import { InputError } from './InputError.js';
import type { Model, Operation } from './model.js';
import { quote } from './quote.js';
import { record } from './records.js';
import { reachableFrom, schemasOf } from './schemas/subschemas.js';

/** Each pattern matches a whole tag, action name or path, where `*` stands for any text. */
export interface Filter {
  include?: readonly string[];
  exclude?: readonly string[];
}

/** The operations that a filter keeps, with the schemas that they use. */
export function filterModel(model: Model, { include = [], exclude = [] }: Filter): Model {
  if (!include.length && !exclude.length) return model;
  const matching = (flag: string, patterns: readonly string[]): Set<Operation> =>
    new Set(
      patterns.flatMap(pattern => {
        const found = model.operations.filter(({ tags, names, path, stream }) =>
          [...tags, names.action, stream?.of ?? path, path].some(text => matches(pattern, text)),
        );
        if (found.length) return found;
        throw new InputError({
          cause: `--${flag} ${quote(pattern)} matches no operation.`,
          fix: `A pattern matches a whole tag, action name or path, and * stands for any text.${examples(model, pattern)}`,
        });
      }),
    );
  const [included, excluded] = [matching('include', include), matching('exclude', exclude)];
  const kept = model.operations.filter(
    each => (!include.length || included.has(each)) && !excluded.has(each),
  );
  if (kept.length) return keepOperations(model, kept);
  throw new InputError({
    cause: '--exclude leaves no operation.',
    fix: 'Exclude less, or include more.',
  });
}

/** The model with only these operations and the schemas that they use. */
function keepOperations(model: Model, operations: Operation[]): Model {
  const used = reachableFrom(operations.flatMap(schemasOf), model.schemas);
  const schemas = record(Object.entries(model.schemas).filter(([name]) => used.has(name)));
  return { ...model, operations, schemas };
}

// Braces are part of a path, so a glob library would misread the patterns.
function matches(pattern: string, text: string): boolean {
  const [first = '', ...middle] = pattern.split('*');
  const last = middle.pop();
  if (last === undefined) return text === pattern;
  if (!text.startsWith(first)) return false;
  let from = first.length;
  for (const part of middle) {
    const found = text.indexOf(part, from);
    if (found < 0) return false;
    from = found + part.length;
  }
  return text.length - last.length >= from && text.endsWith(last);
}

function examples({ operations }: Model, pattern: string): string {
  const all = [
    ...new Set(operations.flatMap(({ tags, names, path }) => [...tags, names.action, path])),
  ];
  const part = pattern.replaceAll('*', '').toLowerCase();
  const near = all
    .filter(text => text.toLowerCase().includes(part))
    .sort((a, b) => a.length - b.length);
  const shown = (near.length ? near : all).slice(0, 3);
  return shown.length ? ` This spec has ${shown.map(quote).join(', ')}.` : '';
}
