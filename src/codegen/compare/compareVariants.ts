import type { Schema } from '../spec/model.js';
import { compareConstraints } from './compareConstraints.js';
import { compareObjects, link } from './compareObjects.js';
import type { Comparison, Link, Sides } from './Comparison.js';
import type { Variant } from './Variant.js';

const NOTHING: Schema = { enum: [] };

/** Two variants of the same kind, or of which one allows any kind. */
export function compareVariants(before: Variant, after: Variant, sides: Sides): Comparison {
  const findings = compareConstraints(before, after, sides);
  if (before.kind === 'object' && after.kind === 'object') {
    const fields = compareObjects(before, after, sides);
    return { findings: [...findings, ...fields.findings], links: fields.links };
  }
  const areArrays = before.kind === 'array' && after.kind === 'array';
  return { findings, links: areArrays ? linkItems(before, after, sides) : [] };
}

function linkItems(before: Variant, after: Variant, sides: Sides): Link[] {
  const fixed = Math.max(
    0,
    ...[...before.parts, ...after.parts].map(part => part.prefixItems?.length ?? 0),
  );
  const itemAt = ({ parts }: Variant, index: number): Schema[] =>
    parts.flatMap(part => {
      const item =
        index >= (part.maxItems ?? Infinity) && fixed > 0
          ? false
          : (part.prefixItems?.[index] ?? part.items);
      return item === false ? NOTHING : (item ?? []);
    });
  return Array.from({ length: fixed + 1 }, (_, index) =>
    link(index < fixed ? `[${index}]` : '[]', itemAt(before, index), itemAt(after, index), sides),
  );
}
