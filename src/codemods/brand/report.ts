import ts from '#typescript';
import { labelOf } from '../../analysis/flow/holders.js';
import type { Flow, Slot, Source } from '../../analysis/flow/model.js';
import { pathOf } from '../../analysis/project.js';
import { boundaryOfFlow, isPublicInput } from '../../analysis/spread/depth.js';
import type { MixUp } from '../../analysis/spread/mix-ups.js';
import type { Obstacle } from '../../analysis/spread/selection.js';
import { inSourceOrder, placeOf, shortTextOf } from '../places.js';
import type { ExplainedPlace, Finding, Place, Report } from '../plan.js';
import { findUncheckedImporters } from '../unchecked-files.js';
import { companionMembers, findValidator } from './companion.js';
import type { Conversion } from './conversions.js';
import type { Draft } from './draft.js';
import { isPartOfType } from './home.js';
import type { Migration } from './migration.js';
import { progressOf } from './progress.js';
import { isAliased } from './step.js';
import { throwingPlaces } from './validation.js';

export function placeOfSource({ project }: Migration, { node, holder }: Source): Place {
  if (!holder || (ts.isExpression(holder.node) && holder.role !== 'return'))
    return placeOf(project, holder?.node ?? node);
  return placeOf(project, (holder.node as ts.NamedDeclaration).name ?? node, labelOf(holder));
}

const located = ({ file, line, name }: Place): string => `${name} (${file}:${line})`;

function findingOf(migration: Migration, { given, expected, flows, flow }: MixUp): Finding {
  const target = placeOfSource(migration, flow.to);
  const sources = [...flows.slice(0, 1).map(({ from }) => from), ...flows.map(({ to }) => to)];
  return {
    ...placeOf(migration.project, flow.at),
    message: `${shortTextOf(flow.at)} holds a value of ${given}, but ${target.name} expects ${expected}`,
    path: sources.map((source) => placeOfSource(migration, source)),
  };
}

export function describeObstacle(migration: Migration, obstacle: Obstacle): string {
  if (obstacle.kind === 'stated') return obstacle.reason.text;
  if (obstacle.kind === 'mix-up') {
    const { file, line } = placeOf(migration.project, obstacle.mixUp.flow.at);
    return `a value of ${obstacle.mixUp.given} reaches it from the suspected bug at ${file}:${line}`;
  }
  const { flow, reason } = obstacle;
  const source = located(placeOfSource(migration, flow.from));
  if (reason !== undefined) return reason.text;
  if (!flow.site && flow.from.kind === 'plain' && flow.from.origin === 'computed')
    return `it is computed in place, by ${source}`;
  const meeting = placeOf(migration.project, flow.at);
  return `it must agree with ${source}, which stays ${migration.concept.primitive}; they meet at ${meeting.file}:${meeting.line}`;
}

function originOf(migration: Migration, flow: Flow | undefined): string {
  if (!flow) return `the compiler asks for ${migration.home.type} here`;
  const { from } = flow;
  const boundary = boundaryOfFlow(migration.edges.boundaries, flow);
  if (boundary) return boundary.description;
  if (from.kind === 'slot') return `${labelOf(from.holder)} is still a ${migration.concept.primitive}`;
  return from.origin === 'literal'
    ? 'a literal'
    : from.origin === 'computed'
      ? 'a computed value'
      : 'a value typed elsewhere';
}

function placeOfCast(migration: Migration, { expression, flows }: Conversion): ExplainedPlace {
  return { ...placeOf(migration.project, expression), reason: originOf(migration, flows[0]) };
}

function notesOn(migration: Migration, { retyped, changes, validations }: Draft): string[] {
  const { project, home, request, recorded, concept } = migration;
  const notes: string[] = [];
  const isLimited = request.depth !== undefined || Boolean(request.scope?.length);
  if (
    changes.length > 0 &&
    isLimited &&
    retyped.some((slot) => isAliased(migration, slot) && pathOf(slot.node.getSourceFile()) !== home.module)
  ) {
    notes.push(
      `Declarations already written as ${home.type} become branded with the alias, whatever their depth or scope.`,
    );
  }
  const getsPlainParser =
    validations.length > 0 &&
    recorded.kind === 'id' &&
    concept.primitive === 'string' &&
    recorded.pattern === undefined;
  if (getsPlainParser && !companionMembers(project, home) && !findValidator(project, home)) {
    notes.push(
      `${home.type}.parse refuses only an empty string and other types. Tighten it, and check that no place above ` +
        "uses '' to mean none.",
    );
  }
  return notes;
}

/** A declaration with several slots is listed once for each reason. */
function withoutRepeats(places: readonly ExplainedPlace[]): ExplainedPlace[] {
  return inSourceOrder([...new Map(places.map((place) => [JSON.stringify(place), place])).values()]);
}

export function reportOn(migration: Migration, draft: Draft): Report {
  const { project, edges, concept, seeds } = migration;
  const { heldBack, mixUps } = draft.step.selection;
  const placesOf = (slots: readonly Slot[]): Place[] =>
    inSourceOrder(slots.map((slot) => placeOfSource(migration, slot)));
  const isSeed = new Set(seeds);
  const owed = [...heldBack].filter(
    ([slot]) =>
      slot.typing !== 'inferred' &&
      !isPartOfType(project, migration.home, slot) &&
      (isSeed.has(slot) || concept.read(slot).kind === 'named'),
  );
  return {
    retyped: placesOf(draft.retyped),
    casts: inSourceOrder(draft.casts.map((cast) => placeOfCast(migration, cast))),
    castsRemoved: inSourceOrder(draft.removedCasts.map((cast) => placeOf(project, cast))),
    heldBack: withoutRepeats(
      owed.map(([slot, obstacle]) => ({
        ...placeOfSource(migration, slot),
        reason: describeObstacle(migration, obstacle),
      })),
    ),
    suspectedBugs: inSourceOrder(mixUps.map((mixUp) => findingOf(migration, mixUp))),
    publicApi: placesOf(draft.retyped.filter((slot) => isPublicInput(slot, edges.publicApi))),
    canThrow: inSourceOrder(throwingPlaces(migration, draft)),
    uncheckedFiles: findUncheckedImporters(project, draft.changes),
    notes: notesOn(migration, draft),
    progress: progressOf(migration, draft.step),
  };
}
