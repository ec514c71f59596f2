import type { Cursor } from '../Cursor.js';
import type { HttpMethod } from '../model.js';
import { quote } from '../quote.js';
import { byText, isObject } from '../records.js';
import type { Spec } from '../Spec.js';

export interface ListedOperation {
  method: HttpMethod;
  path: string;
  at: Cursor;
  pathItem: Cursor;
}

const METHOD = /^(get|put|post|delete|options|head|patch|trace|query)$/i;
const OTHER_KEY = /^(\$ref|summary|description|servers|parameters|additionalOperations|x-.*)$/s;

/** Every operation under `paths`, sorted by path and method. */
export function listOperations(spec: Spec): ListedOperation[] {
  const operations = new Map<string, ListedOperation>();
  for (const reference of spec.follow(spec.root.at('paths')).members()) {
    const path = reference.key;
    if (path.startsWith('x-')) continue;
    const pathItem = withSiblings(reference, spec.follow(reference));
    if (!isObject(pathItem.value) && pathItem.value !== null) {
      spec.warn(pathItem, 'A path should hold an object of operations, so this one is skipped.');
    }
    const members = pathItem.members();
    for (const at of members.filter(({ key }) => !METHOD.test(key) && !OTHER_KEY.test(key))) {
      spec.warn(at, `${quote(at.key)} is not an HTTP method that OpenAPI knows, so it is skipped.`);
    }
    const additional = pathItem.at('additionalOperations').members();
    for (const at of [...members.filter(({ key }) => METHOD.test(key)), ...additional]) {
      const method = at.key.toUpperCase() as HttpMethod;
      if (!/^[A-Z][A-Z0-9_-]*$/.test(method) || operations.has(`${method} ${path}`)) {
        spec.warn(at, 'This method is not valid or is listed twice, so it is skipped.');
        continue;
      }
      if (!isObject(at.value)) {
        spec.warn(at, 'An operation should be an object, so nothing is known of this one.');
      }
      operations.set(`${method} ${path}`, { method, path, at: spec.follow(at), pathItem });
    }
  }
  return [...operations.values()].sort(
    (a, b) => byText(a.path, b.path) || byText(a.method, b.method),
  );
}

/** A path item may have members of its own beside a `$ref`. */
const withSiblings = (reference: Cursor, target: Cursor): Cursor =>
  reference === target
    ? target
    : target.holding(Object.fromEntries([...target.entries(), ...reference.entries()]));
