import type { Subject } from '../../../runtime/cache/entities/Shape.js';
import type { Operation, Schema } from '../../spec/model.js';
import { successesOf } from '../../spec/operations/statuses.js';
import { parametersOf, shapeOf } from '../../spec/resources/paths.js';
import type { Entity, Place } from './Entity.js';

/** What an operation is to the entities, going by its path. */
export interface Role {
  about: Subject[];
  except: string[];
  /** The schemas of its answer, if that is to be looked into. */
  bodies: Schema[];
  /** It is an item read, or a write whose answer such a read may take whole. */
  isWhole: boolean;
}

export function roleOf(operation: Operation, entities: Entity[]): Role {
  const { kind, method, names } = operation;
  const path = shapeOf(operation.path);
  const itemPathOf = (place: Place): string => `${place.shape}/{}`;
  const above = entities.flatMap(entity =>
    entity.places
      .filter(place => path.startsWith(itemPathOf(place)))
      .map(place => ({ entity, place })),
  );
  const about = above.map(({ entity, place }) => subjectOf(operation, entity, place));
  const isDeletion = method === 'DELETE' && kind === 'write';
  const removesEntity =
    isDeletion &&
    entities.some(({ places }) =>
      places.some(place => [place.shape, itemPathOf(place)].includes(path)),
    );
  const isExcepted = ({ except, versions }: Entity): boolean =>
    except.includes(names.action) ||
    (kind === 'write' && versions.some(version => `${path}/`.startsWith(`${version}/`)));
  return {
    about,
    except: entities.filter(isExcepted).map(({ name }) => name),
    bodies: removesEntity ? [] : bodiesOf(operation),
    // What a DELETE elsewhere answers with may be gone as well.
    isWhole: kind === 'read' ? about.some(({ item }) => item) : !isDeletion || above.length > 0,
  };
}

function subjectOf(operation: Operation, { name, key }: Entity, place: Place): Subject {
  const args = parametersOf(operation.path).map(
    text =>
      operation.parameters.find(
        each => each.in === 'path' && each.name === text.replace(/=.*/s, ''),
      )?.key ?? text,
  );
  const arg = place.key === key ? args[place.parents] : undefined;
  return {
    entity: name,
    ...(arg !== undefined && { arg }),
    ...(operation === place.item.operation && { item: { at: place.item.at, key, args } }),
  };
}

/** A success whose body is not described counts too, since it is then unclear what an answer is. */
function bodiesOf({ responses, kind, method }: Operation): Schema[] {
  const unread = kind === 'write' ? ['202', '204', '205'] : ['204', '205'];
  return (method === 'HEAD' ? [] : successesOf(Object.keys(responses)))
    .filter(status => !unread.includes(status))
    .flatMap(status => {
      const [content] = responses[status]?.content ?? [];
      return !content ? [{}] : content.format === 'json' ? [content.schema] : [];
    });
}
