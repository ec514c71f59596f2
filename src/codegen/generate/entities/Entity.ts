import type { Schema } from '../../spec/model.js';
import type { Read, Resource } from '../../spec/resources/Resource.js';

/** A resource whose item path has a GET. */
export type Place = Resource & { item: Read };

export interface Entity {
  /** Of its own schema. */
  name: string;
  key: string;
  /** The resources whose item it is. */
  places: Place[];
  /** The shapes of the paths beneath those whose GET answers with it too, such as `/gists/{}/draft`. */
  versions: string[];
  /** The actions that take no merge of it. */
  except: readonly string[];
  isConfigured: boolean;
}

/** A schema that may be an entity, which only the config can say. */
export interface Candidate {
  name: string;
  places: Place[];
}

export interface Inference {
  entities: Entity[];
  /** The entity that a schema is a view of: its own, a list's items, or one named in `also`. */
  views: Map<Schema, Entity>;
  candidates: Candidate[];
}
