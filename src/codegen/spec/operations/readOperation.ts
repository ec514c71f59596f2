import { defaultKind } from '../../../runtime/http/defaultKind.js';
import type { Model, Operation, OperationNames } from '../model.js';
import { quote } from '../quote.js';
import { defined } from '../records.js';
import type { ShapingOptions } from '../SpecOptions.js';
import { upgradeOperation } from '../upgradeSwagger.js';
import { checkChoice, type MediaChoice } from './checkChoice.js';
import type { OperationOverride } from './checkOverrides.js';
import type { ListedOperation } from './listOperations.js';
import { readRequestBody, readResponses } from './readBodies.js';
import type { Reading } from './Reading.js';
import { mergeParameters, readParameters } from './readParameters.js';
import { readSecurity } from './readSecurity.js';
import { readServers } from './readServers.js';

export interface ModelOptions extends ShapingOptions {
  /**
   * For a later version of the spec that the options were written for. A media type, a scheme or a
   * variant's name that no longer fits is passed over, since that is drift and not bad input.
   */
  skipUnfitChoices?: boolean;
}

/** What all operations of a spec share. */
export interface Surroundings extends Pick<Model, 'servers' | 'securitySchemes'> {
  reading: Reading;
  options: ModelOptions;
}

/** One action: an operation under these names, with what the config chooses for it. */
export function readOperation(
  { reading, options, servers, securitySchemes }: Surroundings,
  operation: ListedOperation,
  names: OperationNames,
  override: OperationOverride,
): Operation {
  const { spec, isSwagger } = reading;
  const { method, path, at, pathItem } = operation;
  const merged = mergeParameters(spec, operation);
  const current = isSwagger ? upgradeOperation(spec, at, merged) : at;
  const declared = isSwagger ? current.at('parameters').items() : merged;
  const ownServers = [current, pathItem].map(readServers).find(list => list.length);

  const chosen = (option: keyof MediaChoice): string | undefined => {
    const type = override[option]?.trim();
    if (type === undefined) return undefined;
    const label = `${quote(`${method} ${path}`)} (${names.action})`;
    const problem = checkChoice(spec, current, label, option, type);
    if (problem && !options.skipUnfitChoices) throw problem;
    return problem ? undefined : type;
  };

  return defined({
    names,
    method,
    path,
    kind: override.kind ?? defaultKind(method),
    tags: at.texts('tags'),
    summary: at.prose('summary'),
    description: at.prose('description'),
    deprecated: at.flag('deprecated') || undefined,
    sunset: at.text('x-sunset'),
    parameters: readParameters(reading, operation, declared),
    ...readRequestBody(reading, current, method, chosen('contentType')),
    responses: readResponses(reading, current, chosen('accept')),
    security: readSecurity(spec, at, securitySchemes, options.defaultSecurity),
    servers: ownServers?.join() === servers.join() ? undefined : ownServers,
  });
}
