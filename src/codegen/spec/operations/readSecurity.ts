import type { Cursor } from '../Cursor.js';
import type { Operation, SecurityScheme } from '../model.js';
import { quote } from '../quote.js';
import { byText, record } from '../records.js';
import type { Spec } from '../Spec.js';

export function readSecuritySchemes(spec: Spec, root: Cursor): Record<string, SecurityScheme> {
  const section = spec.follow(spec.follow(root.at('components')).at('securitySchemes'));
  return record(
    section
      .entries()
      .sort(([a], [b]) => byText(a, b))
      .flatMap(([name, reference]) => {
        const scheme = readScheme(spec.follow(reference));
        if (!scheme)
          spec.warn(
            reference,
            'This security scheme is incomplete or of an unknown type, so it is skipped.',
          );
        return scheme ? [[name, scheme] as const] : [];
      }),
  );
}

function readScheme(at: Cursor): SecurityScheme | undefined {
  const type = at.text('type')?.toLowerCase();
  if (type === 'apikey') {
    const place = (['header', 'query', 'cookie'] as const).find(
      each => each === at.text('in')?.toLowerCase(),
    );
    const name = at.text('name');
    return place && name ? { type: 'apiKey', in: place, name } : undefined;
  }
  const scheme = type === 'http' ? at.text('scheme') : undefined;
  const known = (['bearer', 'basic', 'oauth2', 'openIdConnect', 'mutualTLS'] as const).find(
    each => each.toLowerCase() === (scheme?.toLowerCase() ?? type),
  );
  return known ? { type: known } : scheme ? { type: 'http', scheme } : undefined;
}

/** An operation's own requirements, or else the spec's. */
export function readSecurity(
  spec: Spec,
  operation: Cursor,
  schemes: Record<string, SecurityScheme>,
): Operation['security'] {
  const owner = Array.isArray(operation.get('security')) ? operation : spec.root;
  return owner
    .at('security')
    .items()
    .flatMap(requirement => {
      const names = requirement.members().map(({ key }) => key);
      for (const name of names.filter(each => !schemes[each])) {
        spec.warn(requirement, `There is no security scheme ${quote(name)}, so it is ignored.`);
      }
      const known = names.filter(name => schemes[name]);
      return known.length || !names.length
        ? [record(known.map(name => [name, requirement.texts(name)]))]
        : [];
    });
}
