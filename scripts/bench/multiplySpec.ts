interface Document {
  paths: Record<string, unknown>;
  components: Record<string, Record<string, unknown>>;
}

/** A JSON spec with its paths and components so many times over, each copy under its own names. */
export function multiplySpec(text: string, times: number): string {
  const whole: Document = JSON.parse(text);
  for (let copy = 1; copy < times; copy++) {
    const prefix = `copy${copy}-`;
    const { paths, components }: Document = JSON.parse(text, (key, value: unknown) => {
      if (typeof value !== 'string') return value;
      if (key === 'operationId') return prefix + value;
      return value.replace(/^#\/components\/\w+\//, start => start + prefix);
    });
    for (const [path, item] of Object.entries(paths)) whole.paths[`/copy${copy}${path}`] = item;
    for (const [kind, named] of Object.entries(components)) {
      for (const [name, item] of Object.entries(named))
        whole.components[kind]![prefix + name] = item;
    }
  }
  return JSON.stringify(whole, null, 2);
}
