import type { Content, Model, Schema } from '../../spec/model.js';
import { byText } from '../../spec/records.js';
import { documented } from '../docComment.js';
import { block } from '../layout.js';
import { propertyKey } from '../literal.js';
import { Aliases, type View } from './Aliases.js';
import { printShape } from './printShape.js';
import { Shaper } from './Shaper.js';

/** Writes a model's schemas as types, and declares the aliases that those types mention. */
export class TypePrinter {
  private readonly aliases: Aliases;
  private readonly shapers: Partial<Record<View, Shaper>> = {};
  private readonly printed = new Map<Schema, Partial<Record<View, string>>>();

  constructor(readonly model: Model) {
    this.aliases = new Aliases(model);
  }

  print(schema: Schema, view: View): string {
    const known = this.printed.get(schema) ?? {};
    this.printed.set(schema, known);
    const shaper = (this.shapers[view] ??= new Shaper(this.model.schemas, this.aliases, view));
    return (known[view] ??= printShape(shaper.shape(schema)));
  }

  printBody({ format, schema }: Content, direction: 'request' | 'response'): string {
    return format === 'binary'
      ? 'Blob'
      : this.print(schema, format === 'multipart' ? 'upload' : direction);
  }

  /** The aliases so far. */
  identifiers(): string[] {
    return [...this.aliases.wanted.values()].map(({ identifier }) => identifier).sort(byText);
  }

  /** `Schemas` and every alias. Call it after the last `print`. */
  declarations(): string[] {
    const { aliases, model } = this;
    const members = Object.keys(model.schemas).map(
      name => `${propertyKey(name)}: ${aliases.identifier(name, aliases.mainView(name))};`,
    );
    const declared: [identifier: string, code: string][] = [];
    // The map grows as its members are printed.
    for (const { identifier, name, view } of aliases.wanted.values()) {
      const schema = model.schemas[name] ?? {};
      const code = `export type ${identifier} = ${this.print(schema, view)};`;
      declared.push([identifier, documented(schema, code)]);
    }
    return [
      `/** The spec's schemas, by their names there. */\nexport interface Schemas ${block(members)}`,
      ...declared.sort(([a], [b]) => byText(a, b)).map(([, code]) => code),
    ];
  }
}
