/** What the generated code tells the runtime about its API. */
export interface ApiDefinition {
  /** The `--prefix`, or else the spec's title. It keeps two APIs' cached bodies apart. */
  id: string;
}

/** What the generated code tells the runtime about one operation. */
export interface Endpoint {
  api: ApiDefinition;
  /** With any prefix. */
  constant: string;
  method: string;
  /** As in the spec. Each `{name}` in it is a key of the arguments. */
  path: string;
  /** Only where it is not the method's default. */
  kind?: 'read' | 'write';
}
