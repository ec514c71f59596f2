/** The generator leaves an endpoint's `kind` out where it is this, so it and the runtime must agree. */
export const defaultKind = (method = ''): 'read' | 'write' =>
  /^(GET|HEAD|QUERY)$/.test(method) ? 'read' : 'write';
