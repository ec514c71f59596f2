import type { Model, Schema } from '../../spec/model.js';
import { shortHash } from '../../spec/names/shortHash.js';
import { canLead, capitalize, toWords } from '../../spec/names/words.js';
import { reachableFrom, walkSchema } from '../../spec/schemas/subschemas.js';
import { groupBy } from '../layout.js';

/**
 * Where a value travels, which decides its type: a request has no `readOnly` fields, a response no
 * `writeOnly` ones, and only an upload can hold a Blob. `unused` hides nothing.
 */
export type View = 'response' | 'request' | 'upload' | 'unused';

type Trait = 'readOnly' | 'writeOnly' | 'binary';

/** What each view changes. */
export const TRAITS: Record<View, Trait[]> = {
  response: ['writeOnly'],
  request: ['readOnly'],
  upload: ['readOnly', 'binary'],
  unused: ['binary'],
};

export interface Alias {
  identifier: string;
  name: string;
  view: View;
}

// What the files of types declare or use themselves.
const TAKEN = ['Api', 'Blob', 'Omit', 'Operations', 'Schemas'];

/** The type aliases for named schemas: one for each, and more where its views differ. */
export class Aliases {
  /** Grows as aliases are asked for. */
  readonly wanted = new Map<string, Alias>();
  private readonly having: Record<Trait, Set<string>>;
  private readonly mainViews = new Map<string, View>();
  private readonly identifiers = new Map<string, string>();
  private readonly taken = new Set(TAKEN);

  constructor(model: Model) {
    this.having = findTraits(model.schemas);
    for (const [view, roots] of rootsByView(model)) {
      for (const name of reachableFrom(roots, model.schemas, typedInside)) {
        if (!this.mainViews.has(name)) this.mainViews.set(name, view);
      }
    }
    for (const [plain, names] of groupBy(Object.keys(model.schemas), toIdentifier)) {
      for (const name of names) {
        const keeps = names.length === 1 || name === plain;
        this.identifiers.set(name, keeps ? plain : `${plain}_${shortHash(name)}`);
      }
    }
    this.identifiers.forEach(identifier => this.taken.add(identifier));
  }

  /** The view that `Schemas` shows: a response's, if any response uses the schema. */
  mainView(name: string): View {
    return this.mainViews.get(name) ?? 'unused';
  }

  identifier(name: string, view: View): string {
    const changes = (of: View): string =>
      TRAITS[of].filter(trait => this.having[trait].has(name)).join();
    const key = `${changes(view)} ${name}`;
    let alias = this.wanted.get(key);
    if (!alias) {
      // Views with the same changes share one alias, named after the first of them.
      const views = [this.mainView(name), ...(Object.keys(TRAITS) as View[])];
      const first = views.find(each => changes(each) === changes(view)) as View;
      let identifier = this.identifiers.get(name) ?? 'Schema';
      if (first !== views[0]) {
        identifier += first === 'unused' ? 'Whole' : capitalize(first);
        while (this.taken.has(identifier)) identifier += '_';
        this.taken.add(identifier);
      }
      this.wanted.set(key, (alias = { identifier, name, view: first }));
    }
    return alias.identifier;
  }
}

function toIdentifier(name: string): string {
  const words = toWords(name);
  const plain = /^[A-Z][A-Za-z0-9]*$/.test(name) ? name : words.map(capitalize).join('');
  if (!canLead(words)) return `Schema${plain}`;
  return TAKEN.includes(plain) ? `${plain}Schema` : plain;
}

function rootsByView({ operations }: Model): [View, Schema[]][] {
  const responses = operations
    .flatMap(each => Object.values(each.responses))
    .flatMap(each => each.content);
  const bodies = operations.flatMap(each => each.requestBody?.content[0] ?? []);
  const schemas = (holders: { schema: Schema }[]): Schema[] => holders.map(each => each.schema);
  return [
    ['response', schemas(responses)],
    ['upload', schemas(bodies.filter(each => each.format === 'multipart'))],
    ['request', schemas([...bodies, ...operations.flatMap(each => each.parameters)])],
  ];
}

/** The schemas inside a schema that count as its use. A condition is no part of a type. */
const typedInside = (schema: Schema): Schema[] =>
  [
    ...Object.values(schema.properties ?? {}),
    ...Object.values(schema.patternProperties ?? {}),
    ...(schema.prefixItems ?? []),
    ...(schema.allOf ?? []),
    ...(schema.anyOf ?? []),
    ...(schema.oneOf ?? []),
    ...[schema.additionalProperties, schema.items, schema.not],
  ].filter(member => !!member);

/** For each trait, the schemas that have it anywhere inside, through `$ref`s too. */
function findTraits(schemas: Model['schemas']): Record<Trait, Set<string>> {
  const having = {
    readOnly: new Set<string>(),
    writeOnly: new Set<string>(),
    binary: new Set<string>(),
  };
  const references: [target: string, referrer: string][] = [];
  for (const [name, schema] of Object.entries(schemas)) {
    const note = (each: Schema): void => {
      if (each.$ref !== undefined) references.push([each.$ref, name]);
      if (each.readOnly || each.optionalInRequests) having.readOnly.add(name);
      if (each.writeOnly) having.writeOnly.add(name);
      if (each.format === 'binary' || each.contentEncoding === 'binary') having.binary.add(name);
    };
    walkSchema(schema, note, typedInside);
  }
  const referrers = new Map(groupBy(references, ([target]) => target));
  for (const names of Object.values(having)) {
    for (const name of names) referrers.get(name)?.forEach(([, referrer]) => names.add(referrer));
  }
  return having;
}
