import { printable } from './quote.js';
import { isObject } from './records.js';
import { spellingOf } from './spellings.js';

/** One parsed file of a spec. */
export interface Source {
  /** What its `$ref`s are relative to. */
  url: URL;
  /** What messages call it. */
  label: string;
  value: unknown;
}

/** A value of a spec that knows its place. Its readers never throw, whatever the value is. */
export class Cursor {
  static top(source: Source): Cursor {
    return new Cursor(source, source.value);
  }

  private constructor(
    readonly source: Source,
    readonly value: unknown,
    readonly parent?: Cursor,
    readonly key = '',
  ) {}

  /** The keys that lead here from the top of the file. */
  get keys(): string[] {
    return this.parent ? [...this.parent.keys, this.key] : [];
  }

  /** A JSON pointer, for messages. */
  get place(): string {
    const steps = this.keys.map(key => `/${key.replaceAll('~', '~0').replaceAll('/', '~1')}`);
    return printable(`#${steps.join('')}`);
  }

  /** How a number or a boolean was written, where that is not how it prints: `01`, `1.10`. */
  get spelling(): string | undefined {
    return spellingOf(this.parent?.value, this.key);
  }

  /** This value as text. YAML reads an unquoted name as a number or a boolean where it can. */
  get asText(): string | undefined {
    const { value } = this;
    if (typeof value === 'string') return value;
    if (typeof value === 'number' || typeof value === 'boolean')
      return this.spelling ?? String(value);
    return undefined;
  }

  /** Whether any member's key starts with `x-`. */
  get hasExtension(): boolean {
    return isObject(this.value) && Object.keys(this.value).some(key => key.startsWith('x-'));
  }

  get(key: string): unknown {
    const { value } = this;
    return typeof value === 'object' && value !== null && Object.hasOwn(value, key)
      ? (value as Record<string, unknown>)[key]
      : undefined;
  }

  at(key: string): Cursor {
    const value = this.get(key);
    // An upgraded part of a spec holds cursors to the parts of the original that it keeps.
    return value instanceof Cursor ? value : new Cursor(this.source, value, this, key);
  }

  /** Another value in the same place. */
  holding(value: object): Cursor {
    return new Cursor(this.source, value, this.parent, this.key);
  }

  /** The members of an object. */
  members(): Cursor[] {
    return isObject(this.value) ? Object.keys(this.value).map(key => this.at(key)) : [];
  }

  /** The members of an object, each with its key. */
  entries(): [string, Cursor][] {
    return isObject(this.value) ? Object.keys(this.value).map(key => [key, this.at(key)]) : [];
  }

  /** The items of an array. */
  items(): Cursor[] {
    return Array.isArray(this.value) ? this.value.map((_, index) => this.at(String(index))) : [];
  }

  /** A member as text. */
  text(key: string): string | undefined {
    const value = this.get(key);
    return value === undefined || typeof value === 'string' ? value : this.at(key).asText;
  }

  /** A member that is a list of texts, or a single one. */
  texts(key: string): string[] {
    const member = this.at(key);
    return (Array.isArray(member.value) ? member.items() : [member])
      .map(item => item.asText)
      .filter(text => text !== undefined);
  }

  /** A description or a summary, with the same line breaks on every system. */
  prose(key: string): string | undefined {
    return this.text(key)?.replace(/\r\n?/g, '\n').trim() || undefined;
  }

  flag(key: string): boolean | undefined {
    const value = this.get(key);
    if (typeof value === 'boolean') return value;
    // Tools that write YAML 1.1 take yes and no for booleans.
    if (typeof value !== 'string') return undefined;
    return /^(true|yes)$/i.test(value) ? true : /^(false|no)$/i.test(value) ? false : undefined;
  }
}
