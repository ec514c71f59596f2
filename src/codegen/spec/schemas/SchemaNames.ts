import { posix } from 'node:path';
import type { Cursor } from '../Cursor.js';
import { shortHash } from '../names/shortHash.js';
import type { Version } from '../readVersion.js';
import type { Spec } from '../Spec.js';

const FILLER =
  /^(components|schemas?|definitions|\$defs|properties|paths|content|application\/json)$/;

/** Gives each target of a `$ref` its key in `Model.schemas`. A component keeps its own. */
export class SchemaNames {
  /** Where each named schema is written. */
  readonly places = new Map<string, Cursor>();
  /** Those that have a name and are still to be read. */
  readonly unread: { name: string; at: Cursor }[] = [];
  private readonly byAddress = new Map<string, string>();
  /** Equal `$ref`s resolve to one cursor, whose address need not be spelled out again. */
  private readonly byTarget = new Map<Cursor, string>();

  constructor(
    private readonly spec: Spec,
    version: Version,
  ) {
    const { root } = spec;
    const section =
      version === '2.0' ? root.at('definitions') : spec.follow(root.at('components')).at('schemas');
    const components = spec.follow(section).members();
    for (const at of components) this.byAddress.set(this.address(at), at.key);
    for (const at of components) {
      // A component that only points to another file lends that file's schema its name.
      const ref = at.get('$ref');
      const target = typeof ref === 'string' && at.members().length === 1 && spec.resolve(ref, at);
      const adopts =
        target && target.source !== at.source && !this.byAddress.has(this.address(target));
      this.add(at.key, adopts ? target : at);
    }
  }

  of(target: Cursor): string {
    const name = this.byTarget.get(target) ?? this.findOrAdd(target);
    this.byTarget.set(target, name);
    return name;
  }

  private findOrAdd(target: Cursor): string {
    const address = this.address(target);
    const known = this.byAddress.get(address);
    if (known !== undefined) return known;
    const steps = target.keys.filter(
      (key, index, all) => index === all.length - 1 || !FILLER.test(key),
    );
    const plain = steps.join('.') || posix.parse(target.source.url.pathname).name;
    const name = this.places.has(plain) ? `${plain}.${shortHash(address)}` : plain;
    this.add(name, target);
    return name;
  }

  private add(name: string, at: Cursor): void {
    this.byAddress.set(this.address(at), name);
    this.places.set(name, at);
    this.unread.push({ name, at });
  }

  /** Relative to the main file, so that it is the same in every checkout. */
  private address({ source, keys }: Cursor): string {
    const { url } = this.spec.root.source;
    const file =
      source.url === url
        ? ''
        : source.url.origin === url.origin
          ? posix.relative(posix.dirname(url.pathname), source.url.pathname) + source.url.search
          : source.url.href;
    return JSON.stringify([file, ...keys]);
  }
}
