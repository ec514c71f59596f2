// A value that keeps its type needs no following, since each later read names the field. Where it
// takes another type, the fields that the new type asks for are read there. Where the new type
// says nothing, or the value goes to code that cannot be seen, all of it is.
import ts from 'typescript';
import type { Contents } from './Contents.js';
import type { Ledger } from './Ledger.js';
import type { Marks } from './Marks.js';
import type { Origins } from './Origins.js';
import { isReference, isUntyped, plain } from './types.js';

const { TypeFlags, SignatureKind } = ts;
const STRUCTURED = TypeFlags.Object | TypeFlags.Intersection;

/** Two generic types can unfold together for ever. Past these limits, the value is read whole. */
const MAX_DEPTH = 40;
const MAX_TYPES = 5000;

/**
 * What takes a value: code that reads what its types say (`typed`), code that may read anything
 * (`unseen`), or code that only keeps or compares it, as React does with dependencies (`idle`).
 */
export type Receiver = 'typed' | 'unseen' | 'idle';

interface Step {
  at: ts.Node;
  receiver: Receiver;
  depth: number;
  /** The type parameters of a generic function that is itself being passed, as in `filter(isDefined)`. */
  open?: readonly ts.Type[];
  /** For each source, the targets and receivers that it has been paired with. */
  seen: Map<ts.Type, [ts.Type, Receiver][]>;
}

export class Flows {
  constructor(
    private readonly checker: ts.TypeChecker,
    private readonly marks: Marks,
    private readonly origins: Origins,
    private readonly contents: Contents,
    private readonly ledger: Ledger,
  ) {}

  /** A value of type `source` is used as a `target`. */
  follow(source: ts.Type, target: ts.Type, at: ts.Node, receiver: Receiver = 'typed'): void {
    this.pair(source, target, { at, receiver, depth: 0, seen: new Map() });
  }

  /** Who takes a value that is given to this parameter or property, or returned from this signature. */
  receiverOf(declaration: ts.Node | undefined, outer: Receiver = 'typed'): Receiver {
    const origin = this.origins.of(declaration);
    if (!declaration || outer !== 'typed') return outer;
    if (origin === 'foreign' || (origin === 'generated' && isArgument(declaration)))
      return 'unseen';
    const isResult = ts.isFunctionLike(declaration);
    if (origin !== 'trusted' && !(origin === 'standard' && isResult)) return 'typed';
    // An `any` that fills a type parameter is the app's choice, and it gets the value back as one.
    const { type } = declaration as { type?: ts.TypeNode };
    return type && this.mentionsParameter(type) ? 'typed' : 'idle';
  }

  private pair(given: ts.Type, wanted: ts.Type, step: Step): void {
    const [source, target] = [plain(given), plain(wanted)];
    const { contents, ledger } = this;
    if (source === target && step.receiver !== 'unseen') return;
    if (!contents.touchesApi(source) && !contents.touchesApi(target)) return;
    const paired = step.seen.get(source) ?? [];
    if (paired.some(([other, receiver]) => other === target && receiver === step.receiver)) return;
    step.seen.set(source, [...paired, [target, step.receiver]]);

    const next = { ...step, depth: step.depth + 1 };
    if (source === target || step.depth > MAX_DEPTH || step.seen.size > MAX_TYPES)
      ledger.escape(source, step.at);
    else if (source.isUnion()) source.types.forEach(member => this.pair(member, target, next));
    else if (target.isUnion())
      this.fitting(source, target).forEach(each => this.pair(source, each, next));
    else if (
      step.open?.includes(target) &&
      contents.isAppParameter(target) &&
      !target.getConstraint()
    )
      ledger.bind(target.symbol, source, step.at);
    else if (this.saysNothing(target)) {
      if (step.receiver !== 'idle') ledger.escape(source, step.at);
    } else if (source.flags & STRUCTURED && target.flags & STRUCTURED) {
      if (!this.pairArguments(source, target, next)) this.pairMembers(source, target, next);
    } else if (source.flags & TypeFlags.InstantiableNonPrimitive && target.flags & STRUCTURED) {
      const constraint = source.getConstraint();
      if (constraint) this.pair(constraint, target, next);
      else if (step.receiver !== 'idle') ledger.escape(source, step.at);
    }
  }

  private fitting(source: ts.Type, union: ts.UnionType): ts.Type[] {
    const types = union.types.map(plain);
    if (types.includes(source)) return [source];
    if (!(source.flags & (STRUCTURED | TypeFlags.Instantiable))) return [];
    const fits = types.filter(each => this.checker.isTypeAssignableTo(source, each));
    return fits.length > 0 ? fits : types;
  }

  private saysNothing(type: ts.Type): boolean {
    if (isUntyped(type) || type.flags & TypeFlags.NonPrimitive) return true;
    if (type.isTypeParameter()) {
      return this.contents.isAppParameter(type) || this.origins.ofType(type) === 'foreign';
    }
    const object: ts.Type = type;
    // Such as `T[K]`, which could turn out to be anything.
    if (object.flags & TypeFlags.InstantiableNonPrimitive) return this.contents.touchesApi(object);
    if (!(object.flags & TypeFlags.Object)) return false;
    if (object.symbol?.name === 'Object' && this.origins.ofType(object) === 'standard') return true;
    const members = [
      object.getProperties(),
      object.getCallSignatures(),
      object.getConstructSignatures(),
      this.checker.getIndexInfosOfType(object),
    ];
    return members.every(({ length }) => length === 0) && !object.aliasTypeArguments;
  }

  /** Collections and promises have hundreds of members, and their type arguments say it all. */
  private pairArguments(source: ts.Type, target: ts.Type, step: Step): boolean {
    const { checker } = this;
    if (!isReference(target)) return false;
    const isStandard = this.origins.ofType(target) === 'standard';
    const isTuple = checker.isTupleType(target);
    if (!isStandard && !isTuple) return false;
    const wanted = checker.getTypeArguments(target);
    const isAlike =
      isReference(source) &&
      (source.target === target.target || (isTuple && checker.isTupleType(source)));
    if (isAlike) {
      const given = checker.getTypeArguments(source);
      given.forEach((type, index) => this.pair(type, wanted[index] ?? wanted.at(-1) ?? type, step));
      return true;
    }
    const item = source.getProperty('then')
      ? checker.getAwaitedType(source)
      : checker.isArrayLikeType(source) && source.getNumberIndexType();
    if (item) wanted.slice(0, isTuple ? undefined : 1).forEach(each => this.pair(item, each, step));
    return !!item;
  }

  private pairMembers(source: ts.Type, target: ts.Type, step: Step): void {
    const { checker, marks, ledger } = this;
    const given = new Map(source.getProperties().map(each => [each.escapedName, each]));
    for (const wanted of target.getProperties()) {
      const property = given.get(wanted.escapedName);
      if (!property) continue;
      given.delete(wanted.escapedName);
      const at = within(step.at, property.valueDeclaration);
      const [from, to] = [marks.of(property), marks.of(wanted)];
      const isKept = step.receiver !== 'unseen' && from.every(field => to.includes(field));
      if (!isKept) ledger.read(property, at);
      if (to.some(field => !from.includes(field))) ledger.write(wanted, at);

      const declaration = wanted.declarations?.[0];
      const [type, wantedType] = [
        checker.getTypeOfSymbol(property),
        checker.getTypeOfSymbol(wanted),
      ];
      // `Failure` has such a body. The tracer counts it where the app goes on to read it.
      const isUntypedBody =
        wanted.name === 'body' &&
        isUntyped(wantedType) &&
        this.origins.of(declaration) === 'trusted';
      if (isUntypedBody) continue;
      const isSame = declaration === property.declarations?.[0];
      const receiver = isSame ? step.receiver : this.receiverOf(declaration, step.receiver);
      this.pair(type, wantedType, { ...step, at, receiver });
    }
    this.pairOtherKeys(source, [...given.values()], target, step);
    this.pairSignatures(source, target, step);
  }

  private pairOtherKeys(source: ts.Type, others: ts.Symbol[], target: ts.Type, step: Step): void {
    const { checker } = this;
    for (const { type: wanted } of checker.getIndexInfosOfType(target)) {
      if (step.receiver !== 'idle' && others.some(each => this.marks.of(each).length > 0)) {
        // As for `Object.entries`: any field can now be read, by a key that is only a string.
        if (this.origins.ofType(target) !== 'generated') this.ledger.escape(source, step.at);
      }
      for (const { type } of checker.getIndexInfosOfType(source)) this.pair(type, wanted, step);
      for (const other of others) {
        const at = within(step.at, other.valueDeclaration);
        this.pair(checker.getTypeOfSymbol(other), wanted, { ...step, at });
      }
    }
  }

  /** A function's result goes to its caller, and its arguments come from there. */
  private pairSignatures(source: ts.Type, target: ts.Type, step: Step): void {
    for (const kind of [SignatureKind.Call, SignatureKind.Construct]) {
      const given = this.checker.getSignaturesOfType(source, kind).at(-1);
      const wanted = this.checker.getSignaturesOfType(target, kind).at(-1);
      if (!given || !wanted) continue;
      // A package's generic methods lead to new types without end, and to no code of the app.
      const isAlien = (each: ts.Signature): unknown =>
        each.typeParameters && this.origins.of(each.declaration) !== 'app';
      if (isAlien(given) && isAlien(wanted)) continue;
      const at = within(step.at, given.declaration);
      const receiver = this.receiverOf(wanted.declaration, step.receiver);
      this.pair(given.getReturnType(), wanted.getReturnType(), { ...step, at, receiver });
      // Either may have one rest parameter for several of the other's.
      for (
        let index = 0;
        index < Math.max(wanted.parameters.length, given.parameters.length);
        index++
      ) {
        const parameter = parameterAt(given, index);
        if (!parameter) break;
        const [passed, taken] = [wanted, given].map(each => each.getTypeParameterAtPosition(index));
        this.pair(passed!, taken!, {
          ...step,
          at: within(at, parameter),
          receiver: this.receiverOf(parameter),
          open: given.typeParameters,
        });
      }
    }
  }

  private mentionsParameter(node: ts.Node): boolean {
    const isParameter =
      ts.isTypeReferenceNode(node) &&
      (this.checker.getSymbolAtLocation(node.typeName)?.flags ?? 0) & ts.SymbolFlags.TypeParameter;
    return !!isParameter || !!node.forEachChild(child => this.mentionsParameter(child));
  }
}

/** The declaration of the parameter that takes an argument. */
export function parameterAt({ parameters }: ts.Signature, index: number): ts.Node | undefined {
  const declaration = (parameters[index] ?? parameters.at(-1))?.valueDeclaration;
  const isRest = declaration && ts.isParameter(declaration) && declaration.dotDotDotToken;
  return index < parameters.length || isRest ? declaration : undefined;
}

/** A parameter or the body of a request. All that is put there is sent. */
const isArgument = ({ parent }: ts.Node): boolean =>
  !!parent?.parent &&
  ts.isPropertySignature(parent.parent) &&
  parent.parent.name.getText() === 'args' &&
  parent.getSourceFile().fileName.endsWith('operations.ts');

/** The part of an expression that a member was written in, for the exact line. */
const within = (outer: ts.Node, inner: ts.Node | undefined): ts.Node =>
  inner && ts.findAncestor(inner, node => node === outer) ? inner : outer;
