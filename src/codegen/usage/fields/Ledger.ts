import type ts from 'typescript';
import { useAt, type Use } from '../Use.js';
import type { Contents } from './Contents.js';
import type { Marks } from './Marks.js';
import { Reads, type Field } from './Reads.js';

/** Collects what the tracer finds. */
export class Ledger {
  private readonly reads = new Reads();
  private readonly escapes: [ts.Type, ts.Node][] = [];
  private readonly bindings = new Map<ts.Symbol, [ts.Type, ts.Node][]>();

  /** `isSent` tells the fields that a request has too. */
  constructor(
    private readonly marks: Marks,
    private readonly contents: Contents,
    private readonly isSent: (field: Field) => boolean,
  ) {}

  read(property: ts.Symbol, at: ts.Node): void {
    this.add(this.marks.of(property), at);
  }

  /** The app builds a value with this field. If a request has it too, the request answers for it. */
  write(property: ts.Symbol, at: ts.Node): void {
    const fields = this.marks.of(property).filter(field => !this.isSent(field));
    this.add(fields, at);
  }

  /** A property of a value with no type could be any field of that name. */
  readByName(name: string, at: ts.Node): void {
    this.add(this.marks.named(name), at, { certain: false });
  }

  /** The value goes where it cannot be followed, so all of it counts as read. */
  escape(type: ts.Type, at: ts.Node): void {
    if (this.contents.touchesApi(type)) this.escapes.push([type, at]);
  }

  /** If a value of the type parameter escapes anywhere, so does what it is given here. */
  bind(parameter: ts.Symbol, type: ts.Type, at: ts.Node): void {
    if (!this.bindings.get(parameter)?.push([type, at])) this.bindings.set(parameter, [[type, at]]);
  }

  close(): Reads {
    // The list grows by what each escaping type parameter was given.
    for (const [type, at] of this.escapes) {
      const { fields, parameters } = this.contents.of(type);
      this.add(fields, at, { certain: false, isWhole: true });
      for (const parameter of parameters) {
        this.bindings.get(parameter)?.forEach(given => this.escape(...given));
        this.bindings.delete(parameter);
      }
    }
    return this.reads;
  }

  private add(fields: Field[], at: ts.Node, manner?: Partial<Use>): void {
    let use: Use | undefined;
    for (const field of fields) {
      this.reads.add(
        field,
        (use ??= { ...useAt(at.getSourceFile(), at.getStart(), true), ...manner }),
      );
    }
  }
}
