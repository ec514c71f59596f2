import { clone } from '../../data/clone.js';
import { isPlainObject, isTree } from '../../data/isPlainObject.js';
import { ownValue } from '../../http/draft.js';
import { asFields, type Fields } from '../fieldPaths.js';

/** JSON Merge Patch, but a null stays, for the item's schema to keep or to drop. */
export function merged(target: unknown, patch: Fields): Fields {
  const old = asFields(target);
  const changes = Object.entries(patch).map(([name, value]) => [
    name,
    isPlainObject(value) ? merged(ownValue(old, name), value) : value,
  ]);
  return { ...old, ...Object.fromEntries(changes) };
}

/** The result of a JSON Patch. A `test`, and a step whose path leads nowhere, change nothing. */
export function jsonPatched(target: unknown, steps: unknown[]): Fields {
  const root = { document: clone(target) };
  const locate = (pointer: unknown): [parent: Fields | unknown[], key: string] => {
    const keys = `document${String(pointer)}`
      .split('/')
      .map(key => key.replaceAll('~1', '/').replaceAll('~0', '~'));
    const key = keys.pop()!;
    const parent = keys.reduce<unknown>((at, step) => isTree(at) && ownValue(at, step), root);
    return [isTree(parent) && key !== '__proto__' ? parent : {}, key];
  };
  const remove = (pointer: unknown): void => {
    const [parent, key] = locate(pointer);
    if (!Array.isArray(parent)) delete parent[key];
    else if (/^\d+$/.test(key)) parent.splice(Number(key), 1);
  };

  for (const { op, path, from, value } of steps.map(asFields)) {
    const [source, sourceKey] = locate(from);
    const added = clone(
      op === 'move' || op === 'copy' ? ownValue(source as Fields, sourceKey) : value,
    );
    if (op === 'move') remove(from);
    if (op === 'remove' || op === 'replace') remove(path);
    if (op === 'remove' || op === 'test' || added === undefined) continue;
    const [parent, key] = locate(path);
    if (Array.isArray(parent)) parent.splice(key === '-' ? parent.length : Number(key), 0, added);
    else parent[key] = added;
  }
  return asFields(root.document);
}
