// Why declarations are held back, and which of them are held back by the same thing.
import type { Slot } from '../../analysis/flow/model.js';
import { placeOfMixUp } from '../../analysis/propagation/mix-ups.js';
import type { Reason } from '../../analysis/propagation/reason.js';
import type { Obstacle } from '../../analysis/propagation/selection.js';
import { brandOf } from '../../ast/brands.js';
import { groupBy } from '../../concepts/group-by.js';
import { inSourceOrder, placeOf, placeOfSource } from './places.js';
import type { Cause, ExplainedPlace, Place } from '../plan/index.js';
import type { Migration } from '../migration.js';

export interface HeldBack {
  readonly place: Place;
  readonly reason: Reason;
}

export function reasonFor({ project, concept }: Migration, obstacle: Obstacle): Reason {
  if (obstacle.kind === 'stated') return obstacle.reason;
  if (obstacle.kind === 'mix-up') {
    const { given, isIntended } = obstacle.mixUp;
    const { file, line } = placeOf(project, placeOfMixUp(obstacle.mixUp));
    if (isIntended)
      return {
        text: `it is given a value of ${given} too, at ${file}:${line}`,
        cause: `the project uses ${given} as ${concept.type} there`,
        wayOut: 'None is needed: a primitive accepts both.',
      };
    const cause = `the suspected bug at ${file}:${line}`;
    const text = `a value of ${given} reaches it from ${cause}`;
    return { text, cause, wayOut: 'Fix it and run again.' };
  }
  const { flow, reason } = obstacle;
  if (reason) return reason;
  const { name, file, line } = placeOfSource(project, flow.from);
  const source = `${name} (${file}:${line})`;
  if (!flow.site && flow.from.kind === 'plain' && flow.from.origin === 'computed') {
    const wayOut = 'Assign the result to a new variable, and run again.';
    return { text: `it is computed in place, by ${source}`, wayOut };
  }
  const brand = flow.site && brandOf(project.checker, project.checker.getTypeAtLocation(flow.site))?.name;
  if (brand && brand !== concept.type)
    return {
      text: `it is given ${source}, which has the type ${brand}`,
      cause: `it is given a value that has the type ${brand}`,
      wayOut: `Convert the value to ${concept.type} by hand, and run again.`,
    };
  const meeting = placeOf(project, flow.at);
  const cause = `it must agree with ${source}, which stays ${concept.primitive}`;
  return {
    text: `${cause}; they meet at ${meeting.file}:${meeting.line}`,
    cause,
    wayOut:
      flow.from.kind === 'slot'
        ? `If that only ever holds this concept, add --from ${file}:${line}.`
        : `Leave it, or convert the value to ${concept.type} by hand where they meet.`,
  };
}

/** A declaration that only has to agree with another that is held back shares that one's cause and way out. */
export function reasonWithFirstCause(
  migration: Migration,
  obstacles: ReadonlyMap<Slot, Obstacle>,
  obstacle: Obstacle,
): Reason {
  const chain = new Set([obstacle]);
  for (const link of chain) {
    const source = link.kind === 'uncastable' && !link.reason ? link.flow.from : undefined;
    const earlier = source?.kind === 'slot' && obstacles.get(source);
    if (earlier) chain.add(earlier);
  }
  const { text, cause = text, wayOut } = reasonFor(migration, [...chain].at(-1) ?? obstacle);
  return { text: reasonFor(migration, obstacle).text, cause, wayOut };
}

export function explainedPlacesOf(heldBack: readonly HeldBack[]): ExplainedPlace[] {
  return inSourceOrder(heldBack.map(({ place, reason }) => ({ ...place, reason: reason.text })));
}

/** The largest first. */
export function causesOf(heldBack: readonly HeldBack[]): Cause[] {
  return [...groupBy(heldBack, ({ reason }) => reason.cause ?? reason.text)]
    .map(([cause, group]) => ({
      cause,
      wayOut: group[0]?.reason.wayOut ?? '',
      places: explainedPlacesOf(group),
    }))
    .sort((a, b) => b.places.length - a.places.length || (a.cause < b.cause ? -1 : 1));
}
