// A schema as the few things that a value of it can be, each with no union left in it. A named schema
// that extends an entity is not that entity, since unrelated things often share a base.
import type { Schema, SchemaType } from '../../spec/model.js';
import { fieldsOf, type Schemas } from '../../spec/resources/fields.js';
import { conjunctsOf, UNIONS, withoutNull } from '../../spec/schemas/subschemas.js';
import type { Entity } from './Entity.js';

export interface Alternative {
  /** All that the value satisfies. */
  parts: Schema[];
  entity: Entity | undefined;
}

interface Step {
  /** One of these holds. */
  choices: Schema[];
  isInNamed: boolean;
  mayBeEntity: boolean;
}

/** Unions inside `allOf` multiply. Past this many, a value is not looked into. */
const MOST = 256;

export function alternativesOf(
  roots: Schema[],
  schemas: Schemas,
  views: Map<Schema, Entity>,
): Alternative[] {
  const found: Alternative[] = [];
  const follow = (steps: Step[], parts: Set<Schema>, entities: Set<Entity>): void => {
    for (let step; found.length <= MOST && (step = steps.shift());) {
      const { choices, isInNamed } = step;
      if (choices.length !== 1) {
        for (const choice of choices)
          follow([{ ...step, choices: [choice] }, ...steps], new Set(parts), new Set(entities));
        return;
      }
      const schema = choices[0] as Schema;
      if (parts.has(schema)) continue;
      parts.add(schema);
      const entity = step.mayBeEntity ? views.get(schema) : undefined;
      if (entity) entities.add(entity);
      const mayBeEntity = step.mayBeEntity && !entity;
      const { $ref, allOf = [] } = schema;
      if ($ref !== undefined)
        steps.push({ choices: [schemas[$ref] ?? {}], isInNamed: true, mayBeEntity });
      const isSame = mayBeEntity && !(isInNamed && extendsAnother(schema, schemas));
      for (const part of allOf) steps.push({ choices: [part], isInNamed, mayBeEntity: isSame });
      for (const union of UNIONS) {
        if (schema[union]?.length) steps.push({ choices: schema[union], isInNamed, mayBeEntity });
      }
    }
    found.push({ parts: [...parts], entity: entities.size === 1 ? [...entities][0] : undefined });
  };
  const start = roots.map(root => ({ choices: [root], isInNamed: false, mayBeEntity: true }));
  follow(start, new Set(), new Set());
  return found.length > MOST ? [] : found;
}

const extendsAnother = ({ allOf = [], properties }: Schema, schemas: Schemas): boolean =>
  !!allOf.length && (!!properties || allOf.filter(part => fieldsOf(part, schemas).size).length > 1);

export const canBe = ({ parts }: Alternative, kind: SchemaType): boolean =>
  parts.every(part => !part.enum && (part.type?.includes(kind) ?? true));

export interface Field {
  declarations: Schema[];
  isRequired: boolean;
}

/** The fields that a response can have. */
export function fieldsIn({ parts }: Alternative, schemas: Schemas): Map<string, Field> {
  const fields = new Map<string, Field>();
  const required = new Set(parts.flatMap(part => part.required ?? []));
  for (const [name, schema] of parts.flatMap(part => Object.entries(part.properties ?? {}))) {
    const declarations = [...(fields.get(name)?.declarations ?? []), schema];
    fields.set(name, { declarations, isRequired: required.has(name) });
  }
  const isHidden = (schema: Schema): boolean =>
    [schema, withoutNull(schema)].some(each =>
      conjunctsOf(each, schemas).some(part => part.writeOnly),
    );
  return new Map([...fields].filter(([, { declarations }]) => !declarations.some(isHidden)));
}
