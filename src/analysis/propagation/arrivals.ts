// What a value says of itself on its way in, where the flow graph sees only a string: `postIds.split(',')[0]`.
import ts from '#typescript';
import { brandOf } from '../../ast/brands.js';
import { operatorOf } from '../../ast/expressions.js';
import { lastNameOf } from '../../ast/names.js';
import { localUsesOf } from '../../ast/symbols.js';
import { attributeNamedBy } from '../../concepts/attributes.js';
import { areOneEntity, isGeneralEntity } from '../../concepts/entities.js';
import { oncePerPair } from '../../concepts/memo.js';
import { pascalCase, wordsOf } from '../../concepts/words.js';
import { readIdName } from '../../kinds/id/names.js';
import { entityModelOf } from '../entities/index.js';
import { isWrittenByKey } from '../flow/demands.js';
import type { FlowGraph } from '../flow/graph.js';
import { holderOfDeclaration } from '../flow/holders.js';
import type { Flow, Plain, Slot, Source } from '../flow/model.js';
import { valuesPassedBy } from '../flow/sites.js';
import { originOf } from '../mixed-ids/origins.js';
import { isBareId, wordsOfValue } from '../mixed-ids/values.js';
import type { MigratedConcept, Reading } from './concept.js';
import { isGuarded } from './guards.js';
import type { Reason } from './reason.js';

const isTelling = (name: string): boolean =>
  Boolean(readIdName(name)?.entity.length) || isBareId(name) || attributeNamedBy(name) !== undefined;

/** In `show(entityId, entityType)` the callee is told whose id it gets, so it takes those of several entities. */
function isPassedWithItsType(value: ts.Expression): boolean {
  const subject = /^(\w+)Id$/.exec(lastNameOf(value) ?? '')?.[1];
  if (subject === undefined) return false;
  const { parent } = value;
  const siblings =
    ts.isJsxExpression(parent) && ts.isJsxAttribute(parent.parent)
      ? parent.parent.parent.properties.flatMap(valuesPassedBy)
      : valuesPassedBy(parent);
  return siblings.some((other) => other && lastNameOf(other) === `${subject}Type`);
}

/** The value at a node, under the nearest name that says what it is. */
const namedSourceAt = oncePerPair((graph: FlowGraph, node: ts.Node): Plain | undefined => {
  const origin = originOf(graph.project.checker, node, isTelling);
  // The graph knows the declaration of a `.id`, which says more than the name of the variable that it is read from.
  if (!origin || isBareId(origin.name)) return undefined;
  const holder = {
    ...holderOfDeclaration(origin.node),
    role: 'property',
    name: wordsOfValue(origin).join('_'),
  } as const;
  return { kind: 'plain', origin: 'computed', node: origin.node, primitive: undefined, holder };
});

function arrivalOf(graph: FlowGraph, { site, kind, to, steps }: Flow): Plain | undefined {
  const start = site ?? (kind === 'initial' ? to.node : undefined);
  const isPartOfMany =
    steps.length > 1 ||
    (site && graph.project.checker.isTupleType(graph.project.checker.getTypeAtLocation(site)));
  return start && !isPartOfMany ? namedSourceAt(graph, start) : undefined;
}

/** Whether a function uses its parameter as that attribute too, as in `isUuid(id) ? { id } : { slug: id }`. */
function alsoTakes(checker: ts.TypeChecker, { holder: { node } }: Slot, attribute: string): boolean {
  if (!ts.isParameter(node) || !ts.isIdentifier(node.name)) return false;
  return localUsesOf(checker, node.name).some((use) => {
    const before = use.getSourceFile().text.slice(use.parent.pos, use.pos);
    return wordsOf(before).slice(-3).includes(attribute);
  });
}

/** Code inside such a node runs only in some cases. */
const branches = (node: ts.Node): boolean =>
  ts.isFunctionLike(node) ||
  ts.isIfStatement(node) ||
  ts.isConditionalExpression(node) ||
  ts.isSwitchStatement(node) ||
  operatorOf(node) === '&&';

/** Adds to an id's concept what single flows show: that a value is something else, or may be any of several ids. */
export function withArrivals(base: MigratedConcept, graph: FlowGraph): MigratedConcept {
  const { checker, record } = graph.project;
  const entity = readIdName(base.type)?.entity;
  if (!entity) return base;
  const typeIfOther = (source: Source | undefined): string | undefined => {
    const reading = source && base.read(source);
    return reading?.kind === 'other' ? reading.type : undefined;
  };

  /** `postId as string` is still a post's id. */
  function read(source: Source): Reading {
    const reading = base.read(source);
    const { node } = source.holder ?? source;
    const isAssertion = source.kind === 'slot' && !source.brand && ts.isAssertionExpression(node);
    const type =
      isAssertion && reading.kind !== 'named' ? typeIfOther(namedSourceAt(graph, node)) : undefined;
    return type === undefined ? reading : { kind: 'other', type };
  }

  function otherBrandIn({ site, steps, from }: Flow): string | undefined {
    if (site && isWrittenByKey(checker, site)) return undefined;
    const brand = site && steps.length === 0 ? brandOf(checker, checker.getTypeAtLocation(site)) : undefined;
    const name = brand?.tags.includes(base.type) ? undefined : (brand?.name ?? from.brand);
    if (name === undefined || name === base.type) return undefined;
    const other = readIdName(name)?.entity ?? [];
    const isOtherId =
      other.length > 0 &&
      ![other, entity ?? []].some(isGeneralEntity) &&
      !areOneEntity(other, entity ?? [], record?.synonyms);
    return isOtherId || attributeNamedBy(name) !== undefined ? name : undefined;
  }

  /** Where the project writes `branchName: BranchId`, a `branchName` is one. */
  function isDeclaredWithType({ holder }: Plain): boolean {
    const endsName = (name: string): boolean => `_${holder?.name}`.endsWith(`_${wordsOf(name).join('_')}`);
    return graph.writtenSlots.some(
      (slot) => (slot.brand ?? slot.alias?.name) === base.type && endsName(slot.holder.name ?? ''),
    );
  }

  function attributeIn(flow: Flow, arrival: Plain | undefined): string | undefined {
    const attribute = attributeNamedBy(arrival?.holder?.name ?? '');
    if (!arrival || attribute === undefined || entity?.includes(attribute)) return undefined;
    // Where no table has a slug, `[slug]` is only what a route calls its segment.
    const { hasDatabase, columns } = entityModelOf(graph.project);
    if (hasDatabase && !columns.some(({ name }) => wordsOf(name).includes(attribute))) return undefined;
    const isMeant =
      base.read(arrival).kind === 'named' ||
      isDeclaredWithType(arrival) ||
      alsoTakes(checker, flow.to, attribute);
    return isMeant ? undefined : pascalCase([attribute]);
  }

  const wrongTypeIn = oncePerPair((_: FlowGraph, flow: Flow): string | undefined => {
    const known = base.wrongTypeIn?.(flow);
    const { kind } = read(flow.from);
    if (known !== undefined || kind === 'other' || kind === 'named') return known;
    const arrival = arrivalOf(graph, flow);
    // A traced declaration with a neutral name is followed through the graph, which gives the whole path.
    const { from } = flow;
    const isTraced =
      from.kind === 'slot'
        ? /^(value|element)$/.test(from.holder.position)
        : from.convertedFrom?.some(typeIfOther);
    const byName = isTraced ? undefined : typeIfOther(arrival);
    const { typing, holder } = flow.to;
    const takesId =
      typing === 'expected' || holder.role === 'parameter' || base.read(flow.to).kind === 'named';
    if (byName !== undefined || !takesId || isGuarded(flow)) return byName;
    return otherBrandIn(flow) ?? attributeIn(flow, arrival);
  });

  /** In `[findShop(entityId), findCoupon(entityId)]` a cast would say what nobody knows. */
  function refuses(flow: Flow): Reason | undefined {
    const { from, to, site } = flow;
    if (from.kind !== 'slot' || !site || to.brand || read(from).kind === 'named') return undefined;
    const scope = ts.findAncestor(site, ts.isFunctionLike);
    const isAlways = (use: Flow): boolean =>
      use.steps.length === 0 &&
      use.site?.getText() === site.getText() &&
      ts.findAncestor(use.site, branches) === scope;
    const uses = isAlways(flow) && !isGuarded(flow) ? graph.flowsOutOf(from).filter(isAlways) : [];
    const rival = uses.map((use) => typeIfOther(use.to)).find(Boolean);
    const isOfAnyEntity = isPassedWithItsType(site) && !isGuarded(flow);
    if (rival === undefined && !isOfAnyEntity) return undefined;
    return {
      text: `it is given ${site.getText()}, ${rival ? `which is used as ${rival} too` : 'along with the type of its entity'}`,
      cause: 'it is given a value that may be the id of several entities',
      wayOut: 'Test which entity the value is for before passing it on, and run again.',
    };
  }

  return { ...base, read, refuses, wrongTypeIn: (flow) => wrongTypeIn(graph, flow) };
}
