import type { Operation } from '../spec/model.js';
import { OTHER, UNKNOWN, type Meaning } from './Meaning.js';

const STAGE = /_(STARTING|RECEIVED|PROGRESS|DONE|FAILED)$/;

const EXPORTS = new Map<string, Meaning>([
  ['Constants', { is: 'constants' }],
  ['Operations', { is: 'constants' }],
  ['Api', { is: 'api' }],
  ['paths', { is: 'paths' }],
  ['createApi', { is: 'createApi' }],
]);

/** The names by which code reaches each operation. */
export class Names {
  private readonly index = new Map<string, Operation[]>();

  constructor(readonly operations: Operation[]) {
    for (const operation of operations) {
      const { action, constant, group, method } = operation.names;
      const keys = [`action ${action}`, `constant ${constant}`, `group ${group}`];
      for (const key of [...keys, `method ${group}.${method}`, `path ${operation.path}`]) {
        this.index.set(key, [...(this.index.get(key) ?? []), operation]);
      }
    }
  }

  /** `owner.name`, for any owner but a module of the app. */
  member(owner: Meaning, name: string): Meaning {
    switch (owner.is) {
      case 'module':
        return this.find(`action ${name}`) ?? EXPORTS.get(name) ?? OTHER;
      case 'package':
        return this.find(`action ${name}`) ?? this.member(UNKNOWN, name);
      case 'constants':
        return this.find(`constant ${withoutPrefix(name)}`) ?? this.stage(name) ?? OTHER;
      case 'paths':
        return this.find(`path ${name}`) ?? OTHER;
      case 'api':
        return this.find(`group ${name}`) ? { is: 'group', name, certain: true } : OTHER;
      case 'group':
        return (
          this.find(`method ${owner.name}.${name}`) ??
          (owner.certain ? OTHER : this.member(UNKNOWN, name))
        );
      case 'unknown':
        return this.find(`group ${name}`)
          ? { is: 'group', name, certain: false }
          : (this.stage(name) ?? UNKNOWN);
      default:
        return OTHER;
    }
  }

  /** The operation of an action type such as `billing/GET_PET_DONE`. */
  stage(type: string): Meaning | undefined {
    return STAGE.test(type)
      ? this.find(`constant ${withoutPrefix(type).replace(STAGE, '')}`)
      : undefined;
  }

  inGroup(name: string): Operation[] {
    return this.index.get(`group ${name}`) ?? [];
  }

  private find(key: string): Meaning | undefined {
    const operations = this.index.get(key);
    return operations && { is: 'operations', operations };
  }
}

const withoutPrefix = (type: string): string => type.slice(type.lastIndexOf('/') + 1);
