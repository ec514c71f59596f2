import type { Operation, Schema } from '../model.js';

/** Where a body holds an item, or a list of them. */
export interface Holding {
  /** The fields that lead through an envelope, such as `['data']`. Empty for a bare body. */
  at: string[];
  /** Of one item. */
  schema: Schema;
  /** The key of `Model.schemas` that `schema` stands for, unless it is inline. */
  name?: string;
}

/** A GET, and where its success holds what it reads. */
export interface Read extends Holding {
  operation: Operation;
}

/** A collection such as `/pets`, with its item path `/pets/{petId}`. The spec may lack either. */
export interface Resource {
  /** The collection's `shapeOf`: `/owners/{}/pets`. */
  shape: string;
  /** How many parameters the collection's path has. With any, an item's key is under a parent. */
  parents: number;
  /** The operations of each path, whatever they call its parameters. */
  onCollection: Operation[];
  onItem: Operation[];
  /** The collection's GET, if it answers with a list. */
  list?: Read;
  /** The item path's GET, if it answers with an object. */
  item?: Read;
  /** The field of `item` that the item path's last parameter names, if it has one. */
  key?: string;
}
