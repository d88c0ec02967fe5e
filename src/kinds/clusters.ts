import { groupBy } from '../concepts/group-by.js';
import type { Primitive } from '../concepts/primitive.js';
import {
  isOpen,
  isPlainData,
  meaningOf,
  readUtilityName,
  topicOf,
  type Operation,
  type Scrutiny,
} from '../concepts/utility-names.js';
import { pascalCase, wordsOf } from '../concepts/words.js';

/** What a function's body does with a parameter. */
export type ParameterUse = Scrutiny | { readonly callee: string; readonly position: number };

export interface ParameterSignature {
  /** Its name, or that of its type where that is a plain alias. */
  readonly name: string;
  /** Absent for any other type. A guard's `unknown` can stand for any primitive. */
  readonly type: Primitive | 'unknown' | undefined;
  /** Called only for functions whose signature makes them candidates. */
  readonly uses: () => readonly ParameterUse[];
}

/** The functions of one file share one such object. */
export interface ModuleSignature {
  /** The file's name without folders and extension. */
  readonly stem: string;
  /** The types that it declares, other than plain aliases. Functions beside their own type form no cluster. */
  readonly types: ReadonlySet<string>;
}

/** A synchronous free function or static method. */
export interface FunctionSignature {
  readonly name: string;
  /** The class or namespace that holds it. */
  readonly owner?: string | undefined;
  readonly module: ModuleSignature;
  readonly parameters: readonly ParameterSignature[];
}

export interface ClusterMember<Signature> {
  readonly signature: Signature;
  /** Set where the name is only an operation and the concept, as `compareSeriesIds` is. */
  readonly operation: Operation | undefined;
  /** The positions of the parameters that hold the concept. */
  readonly subjects: readonly number[];
}

/** Functions that do the work of a type that does not exist. */
export interface Cluster<Signature> {
  readonly type: string;
  readonly primitive: Primitive;
  /** In the order given. */
  readonly members: readonly ClusterMember<Signature>[];
}

export const MIN_CLUSTER_SIZE = 3;

interface Candidate<
  Signature extends FunctionSignature = FunctionSignature,
> extends ClusterMember<Signature> {
  /** The concept's words, such as `series`, `id`; only `id` until the entity is known. */
  concept: readonly string[];
  /** What the function's name puts before the head: perhaps the entity, perhaps a variant such as "draft". */
  readonly hint: readonly string[];
  /** Whether the function's name speaks of the concept. */
  readonly isNamed: boolean;
  readonly primitive: Primitive | 'unknown';
}

/** Words whose meaning differs from file to file, so their functions cluster only within one. */
const LOCAL_HEADS =
  /^(token|path|handle|version|tag|label|segment|pattern|query|scope|state|status|time|date)$/;

const endsWith = (words: readonly string[], end: readonly string[]): boolean =>
  end.every((word, index) => words[words.length - end.length + index] === word);

/** Groups functions by the primitive concept that they work on. Functions that only pass it along join nothing. */
export function findClusters<Signature extends FunctionSignature>(
  functions: readonly Signature[],
  minSize = MIN_CLUSTER_SIZE,
): Cluster<Signature>[] {
  if (functions.length < minSize) return [];
  const candidates = functions.flatMap((signature) => candidateOf(signature) ?? producerOf(signature) ?? []);
  if (candidates.length < minSize) return [];
  const callees = calleesAmong(candidates);
  const utilities = utilitiesAmong(candidates, callees);
  assignEntities(utilities, callees);

  const modules = [...new Set(utilities.map(({ signature }) => signature.module))];
  const groups = groupBy(utilities, ({ concept, signature }) => {
    const isLocal = isOpen(concept) || LOCAL_HEADS.test(concept.join());
    return `${concept.join()} ${isLocal ? modules.indexOf(signature.module) : ''}`;
  });
  return [...groups.values()].flatMap((group) => clusterOf(group, minSize) ?? []);
}

function candidateOf<Signature extends FunctionSignature>(
  signature: Signature,
): Candidate<Signature> | undefined {
  const { parameters } = signature;
  if (!parameters.some(({ type }) => type)) return undefined;
  const { operation, noun: ownNoun, source, product, isService } = readUtilityName(signature.name);
  if (isService) return undefined;
  const topic = topicOf(signature.owner ?? signature.module.stem);
  const meanings = parameters.map(({ name, type }) => (type ? meaningOf(name) : undefined));

  const mentioned = meanings.findIndex((meaning) => meaning && ownNoun.includes(meaning.at(-1) ?? ''));
  const position = Math.max(mentioned, 0);
  const [meaning, primitive] = [meanings[position], parameters[position]?.type];
  if (
    !meaning ||
    !primitive ||
    (primitive === 'unknown' && !/^_?(is|assert|validate)/i.test(signature.name))
  ) {
    return undefined;
  }

  if (product && mentioned < 0 && (meaning.length > 0 || !/^format/i.test(signature.name))) return undefined;

  const noun = ownNoun.length === 0 && operation && endsWith(topic, meaning) ? topic : ownNoun;
  const isGuard = wordsOf(signature.name)[0] === 'is' && parameters.length === 1;
  const stated = operation || (isGuard && meaning.length === 0) ? noun : source;
  const concept = stated.length > 0 && endsWith(stated, meaning) && meaning.length < 2 ? stated : meaning;
  const head = concept.at(-1);
  if (!head || isPlainData(concept)) return undefined;

  const subjects = meanings.flatMap((other, index) => {
    const isPair = index === position + 1 && (operation === 'compare' || operation === 'equals');
    const isAlike = index === position || isPair || (meaning.length > 0 && other && endsWith(other, meaning));
    return isAlike && parameters[index]?.type === primitive ? [index] : [];
  });
  const isOnlyOperation = endsWith(concept, noun) && operation !== undefined;
  const isPlainGuard = isGuard && noun.join() === concept.join();
  return {
    signature,
    operation: isOnlyOperation ? operation : isPlainGuard && !operation ? 'validate' : undefined,
    subjects,
    concept,
    hint: noun.slice(0, Math.max(noun.indexOf(head), 0)),
    isNamed: isOnlyOperation || noun.includes(head),
    primitive,
  };
}

/** A function that makes the concept from other things, such as `createSeriesId(hexa, version)`. */
function producerOf<Signature extends FunctionSignature>(
  signature: Signature,
): Candidate<Signature> | undefined {
  const { product: concept } = readUtilityName(signature.name);
  if (!concept || isOpen(concept) || !signature.parameters.every(({ type }) => type)) return undefined;
  return {
    signature,
    operation: undefined,
    subjects: [],
    concept,
    hint: [],
    isNamed: false,
    primitive: 'unknown',
  };
}

function usesOf({ signature, subjects }: Candidate): ParameterUse[] {
  return subjects.flatMap((position) => signature.parameters[position]?.uses() ?? []);
}

/** For each candidate, the candidates with the same head that it hands its value to. */
function calleesAmong(candidates: readonly Candidate[]): Map<Candidate, Candidate[]> {
  const byName = groupBy(candidates, ({ signature }) => signature.name);
  const resolve = (caller: Candidate, use: ParameterUse): Candidate[] => {
    if (typeof use === 'string') return [];
    const named = byName.get(use.callee) ?? [];
    const near = named.filter(({ signature }) => signature.module === caller.signature.module);
    const [callee, ...others] = near.length > 0 ? near : named;
    const fits = callee?.subjects.includes(use.position) && callee.concept.at(-1) === caller.concept.at(-1);
    return callee && fits && others.length === 0 ? [callee] : [];
  };
  return new Map(candidates.map((caller) => [caller, usesOf(caller).flatMap((use) => resolve(caller, use))]));
}

/** Leaves out lookups such as `getTeamId(userId)`, whose names alone look like utilities. */
function utilitiesAmong<Member extends Candidate>(
  candidates: readonly Member[],
  callees: ReadonlyMap<Candidate, readonly Candidate[]>,
): Member[] {
  const utilities = new Set<Candidate>(
    candidates.filter((candidate) => {
      const uses = usesOf(candidate);
      if (candidate.operation || candidate.subjects.length === 0) return true;
      if (candidate.isNamed) return uses.includes('parts') || uses.includes('whole');
      return uses.includes('parts') && candidate.signature.parameters.every(({ type }) => type);
    }),
  );
  // A service validates its argument too, so only handing the value to something other than a check counts.
  const delegates = (caller: Candidate): boolean =>
    (callees.get(caller) ?? []).some(
      (callee) =>
        utilities.has(callee) && (callee.operation !== 'validate' || /^is/i.test(caller.signature.name)),
    );
  for (let known = 0; known < utilities.size;) {
    known = utilities.size;
    for (const candidate of candidates)
      if (candidate.isNamed && delegates(candidate)) utilities.add(candidate);
  }
  return candidates.filter((candidate) => utilities.has(candidate));
}

/** Decides whose id a bare `id` is: from the calls between functions, else from the names around it. */
function assignEntities(
  utilities: readonly Candidate[],
  callees: ReadonlyMap<Candidate, readonly Candidate[]>,
): void {
  for (const local of groupBy(utilities, ({ signature }) => signature.module).values()) {
    const neighbours = (one: Candidate): Candidate[] =>
      local.filter((other) => callees.get(one)?.includes(other) || callees.get(other)?.includes(one));
    const seen = new Set<Candidate>();
    for (const start of local.filter(({ concept }) => isOpen(concept))) {
      if (seen.has(start)) continue;
      const linked = new Set([start]);
      for (const one of linked)
        if (isOpen(one.concept)) for (const other of neighbours(one)) linked.add(other);
      const open = [...linked].filter(({ concept }) => isOpen(concept));
      const concept = conceptOfLinked(start, [...linked], local);
      for (const one of open) {
        seen.add(one);
        one.concept = concept ?? [...one.hint, ...one.concept];
      }
    }
  }
}

function conceptOfLinked(
  { concept: head, signature }: Candidate,
  linked: readonly Candidate[],
  local: readonly Candidate[],
): readonly string[] | undefined {
  const stated = (among: readonly Candidate[]): (readonly string[])[] => {
    const concepts = among
      .map(({ concept }) => concept)
      .filter((words) => !isOpen(words) && endsWith(words, head));
    return [...new Map(concepts.map((words) => [words.join(), words])).values()];
  };
  const byCalls = stated(linked);
  if (byCalls.length > 0) return byCalls.length === 1 ? byCalls[0] : undefined;
  if (linked.some(({ hint }) => hint.length > 0)) return undefined;
  const topic = topicOf(signature.owner ?? signature.module.stem);
  if (topic.length > 1 && endsWith(topic, head)) return topic;
  const nearby = stated(local);
  return nearby.length === 1 ? nearby[0] : undefined;
}

function clusterOf<Signature extends FunctionSignature>(
  group: readonly Candidate<Signature>[],
  minSize: number,
): Cluster<Signature> | undefined {
  const type = pascalCase(group[0]?.concept ?? []);
  const outsideTypeModule = group.filter(({ signature }) => !signature.module.types.has(type));
  const count = (primitive: Primitive): number =>
    outsideTypeModule.filter((one) => one.primitive === primitive).length;
  const primitive = (['string', 'number', 'bigint'] as const).reduce((a, b) => (count(b) > count(a) ? b : a));
  const members = outsideTypeModule.filter(
    (one) => one.primitive === primitive || one.primitive === 'unknown',
  );
  const namesOf = (some: readonly Candidate[]): number =>
    new Set(some.map(({ signature }) => signature.name)).size;
  const takingConcept = members.filter(({ subjects }) => subjects.length > 0);
  if (namesOf(members) < minSize || namesOf(takingConcept) < minSize - 1 || count(primitive) === 0)
    return undefined;
  if (!members.some(({ isNamed }) => isNamed)) return undefined;
  return {
    type,
    primitive,
    members: members.map(({ signature, operation, subjects }) => ({ signature, operation, subjects })),
  };
}
