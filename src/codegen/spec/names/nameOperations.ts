import { InputError } from '../InputError.js';
import type { OperationNames } from '../model.js';
import { quote } from '../quote.js';
import { RESERVED_NAMES } from './reservedNames.js';
import { shortHash } from './shortHash.js';
import { camelCase, canLead, constantCase, toWords } from './words.js';

export interface Nameable {
  method: string;
  path: string;
  operationId?: string;
  tags: string[];
  /** From the config. It is never changed. */
  chosenName?: string;
}

export interface Naming {
  names: OperationNames;
  /** The action's name before a collision changed it. */
  wanted?: string;
}

interface Candidate {
  operation: Nameable;
  names: OperationNames;
  /** How often it has been lengthened. */
  round: number;
}

const STAGES = ['_STARTING', '_DONE', '_FAILED'];

/** Gives each operation names that no other has. The result does not depend on their order. */
export function nameOperations(operations: Nameable[]): Naming[] {
  const candidates = operations.map(operation => ({
    operation,
    names: namesOf(operation, 0),
    round: 0,
  }));
  for (let losers; (losers = findLosers(candidates)).size;) {
    for (const loser of losers) loser.names = namesOf(loser.operation, ++loser.round);
  }
  return candidates.map(({ operation, names, round }) =>
    round ? { names, wanted: namesOf(operation, 0).action } : { names },
  );
}

/** The names of an action that is added to others, which keep theirs. None if they are taken. */
export function nameVariant(
  variant: Nameable & { chosenName: string },
  others: OperationNames[],
): OperationNames | undefined {
  const names = namesOf(variant, 0);
  return isFree(names, others) ? names : undefined;
}

/** The names of these operations' streams. Where one is taken, it is the stream's that is lengthened. */
export function nameStreams(
  operations: (Nameable & { names: OperationNames })[],
  others: OperationNames[],
): Naming[] {
  const taken = [...others];
  // A stream is no method of the api object, so its `method` is one that no other can have.
  const namesIn = ({ method, path, tags, names }: (typeof operations)[number], round: number) => {
    const longer = namesOf({ method, path, tags, chosenName: `${names.action}Stream` }, round);
    const action = round ? camelCase(toWords(longer.constant)) : longer.action;
    const constant = round ? longer.constant : `${names.constant}_STREAM`;
    return { action, constant, group: names.group, method: `${names.method} stream` };
  };
  const namings: (Naming | undefined)[] = operations.map(() => undefined);
  for (let round = 0; namings.includes(undefined); round++) {
    operations.forEach((operation, index) => {
      const names = namesIn(operation, round);
      if (namings[index] || !isFree(names, taken)) return;
      taken.push(names);
      namings[index] = round ? { names, wanted: namesIn(operation, 0).action } : { names };
    });
  }
  return namings as Naming[];
}

function isFree(names: OperationNames, others: OperationNames[]): boolean {
  const constants = ({ constant }: OperationNames): string[] =>
    ['', ...STAGES].map(stage => constant + stage);
  const own = new Set(constants(names));
  const collides = (other: OperationNames): boolean =>
    other.action === names.action ||
    (other.group === names.group && other.method === names.method) ||
    constants(other).some(constant => own.has(constant));
  return !RESERVED_NAMES.has(names.action) && !others.some(collides);
}

function namesOf(operation: Nameable, round: number): OperationNames {
  const { method, path, tags, chosenName } = operation;
  const words = [
    ...ownWords(operation),
    ...(round > 0 ? routeWords(operation) : []),
    ...(round > 1 ? [shortHash(`${method} ${path}`, 6 * (round - 1))] : []),
  ];
  const group = [tags[0] ?? '', ...segmentsOf(path).filter(segment => !segment.includes('{'))]
    .map(toWords)
    .find(each => each.length) ?? ['root'];
  const rest = words.slice(group.length);
  const drops =
    group.every((word, index) => words[index] === word) && canLead(rest) && rest.join() !== 'then';
  const action = chosenName ?? camelCase(words);
  return {
    action,
    constant: constantCase(words),
    group: camelCase(group),
    method: drops ? camelCase(rest) : action,
  };
}

function ownWords(operation: Nameable): string[] {
  const words = toWords(operation.chosenName ?? withoutFrameworkParts(operation));
  if (!words.length) return routeWords(operation);
  return canLead(words) ? words : [...methodWords(operation), ...words];
}

function withoutFrameworkParts({ operationId = '', method, path }: Nameable): string {
  const fastApiSuffix = `${path.replace(/[^\p{L}\p{N}_]/gu, '_')}_${method.toLowerCase()}`;
  return operationId.endsWith(fastApiSuffix)
    ? operationId.slice(0, -fastApiSuffix.length)
    : operationId.replace(/(?<=^[A-Za-z0-9]+)Controller_(?=.)/, '_');
}

function methodWords({ method }: Nameable): string[] {
  const words = toWords(method);
  return canLead(words) ? words : ['call', ...words];
}

const routeWords = (operation: Nameable): string[] => [
  ...methodWords(operation),
  ...segmentsOf(operation.path).flatMap(segment => toWords(segment.replaceAll('{', ' by '))),
];

const API_OR_VERSION = /^(api|v?\d+([._]\d+)*|v\d+(p\d+)?(alpha|beta)\d*)$/i;

/** The segments of a path, after any `api` or version that leads it. */
function segmentsOf(path: string): string[] {
  const segments = path.split(/[/?#]/).filter(Boolean);
  const first = segments.findIndex(segment => !API_OR_VERSION.test(segment));
  return first < 0 ? segments : segments.slice(first);
}

/** Those that must lengthen their names. One that was lengthened gives way to one that was not. */
function findLosers(candidates: Candidate[]): Set<Candidate> {
  const claims = new Map<string, Candidate[]>();
  for (const candidate of candidates) {
    const { action, constant, group, method } = candidate.names;
    for (const key of [`action ${action}`, `constant ${constant}`, `method ${group}.${method}`]) {
      const rivals = claims.get(key);
      if (rivals) rivals.push(candidate);
      else claims.set(key, [candidate]);
    }
  }

  const losers = new Set<Candidate>();
  const rank = ({ operation, round }: Candidate): number => (operation.chosenName ? -1 : round);
  const lose = (candidate: Candidate): void => {
    const { chosenName, method, path } = candidate.operation;
    if (!chosenName) return void losers.add(candidate);
    throw new InputError({
      cause: `The name ${quote(chosenName)}, chosen for ${quote(`${method} ${path}`)}, is reserved or taken.`,
      fix: 'Choose another under "operations" in the config.',
    });
  };
  for (const rivals of claims.values()) {
    if (rivals.length < 2) continue;
    const weakest = rivals.reduce((most, each) => Math.max(most, rank(each)), -1);
    rivals.filter(each => rank(each) === weakest).forEach(lose);
  }
  const settled = candidates.filter(each => !losers.has(each));
  const stays = new Set(settled);
  for (const candidate of settled) {
    if (RESERVED_NAMES.has(candidate.names.action)) {
      lose(candidate);
      continue;
    }
    for (const stage of STAGES) {
      for (const other of claims.get(`constant ${candidate.names.constant}${stage}`) ?? []) {
        if (stays.has(other)) lose(rank(candidate) > rank(other) ? candidate : other);
      }
    }
  }
  return losers;
}
