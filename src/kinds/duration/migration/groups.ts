// Rescaled declarations that hand values to each other, with the places where numbers enter and leave them.
import ts from '#typescript';
import { isNullish, withoutParentheses } from '../../../ast/expressions.js';
import { constantOf, converts, scalingOf, type Step } from './arithmetic.js';
import type { Rescaled } from './rescaled.js';
import { isFallback, isOnlyTested } from './values.js';

/** A number, or `undefined`, that a member is given. */
export interface Entry {
  readonly member: Rescaled;
  readonly value: ts.Expression;
}

/** One member's value given to another, as it is or converted as in `wait(delayMinutes * 60)`. */
export interface Link {
  readonly from: Rescaled;
  readonly to: Rescaled;
  readonly expression: ts.Expression;
  readonly read: ts.Expression;
  readonly steps: readonly Step[];
}

/** A place that needs a member's number. */
export interface Exit {
  readonly member: Rescaled;
  /** The read, or `read ?? fallback`. */
  readonly value: ts.Expression;
}

export interface Group {
  readonly members: readonly Rescaled[];
  readonly entries: readonly Entry[];
  readonly links: readonly Link[];
  readonly exits: readonly Exit[];
  /** Whether any code asks if a value is present or positive, which it may be only after multiplying. */
  readonly isTested: boolean;
}

interface Places {
  readonly readers: ReadonlyMap<ts.Node, Rescaled>;
  readonly entries: Entry[];
  readonly links: Link[];
  readonly exits: Exit[];
  readonly tested: Set<Rescaled>;
}

function linkIn({ readers }: Places, expression: ts.Expression, to: Rescaled): Link | undefined {
  const { subject: read, steps } = scalingOf(expression);
  const from = readers.get(read);
  return from && converts(steps, from.unit, to.unit) ? { from, to, expression, read, steps } : undefined;
}

/** Whether the branches of a choice are better converted one by one than as a whole. */
function comesApart(places: Places, expression: ts.Expression, member: Rescaled): boolean {
  const node = withoutParentheses(expression);
  if (isFallback(node)) return linkIn(places, node.left, member)?.steps.length === 0;
  if (!ts.isConditionalExpression(node)) return false;
  const branches = [node.whenTrue, node.whenFalse];
  return (
    branches.every((branch) => constantOf(branch) !== undefined) ||
    branches.some((one) => isNullish(one) || linkIn(places, one, member) || comesApart(places, one, member))
  );
}

function addGiven(places: Places, value: ts.Expression, member: Rescaled): void {
  const node = withoutParentheses(value);
  const link = linkIn(places, value, member);
  if (link) places.links.push(link);
  else if (!comesApart(places, node, member)) places.entries.push({ member, value });
  else if (ts.isConditionalExpression(node))
    for (const branch of [node.whenTrue, node.whenFalse]) addGiven(places, branch, member);
  else if (isFallback(node)) {
    places.tested.add(member);
    for (const side of [node.left, node.right]) addGiven(places, side, member);
  }
}

function placesOf(members: readonly Rescaled[]): Places {
  const readers = new Map(members.flatMap((member) => member.reads.map((read) => [read, member] as const)));
  const tested = new Set(members.filter(({ hasDefault }) => hasDefault));
  const places: Places = { readers, entries: [], links: [], exits: [], tested };
  for (const member of members) for (const value of member.given) addGiven(places, value, member);
  // In source order, so that the fallback of a read is linked before its own turn comes.
  for (const [read, member] of [...readers].sort(([one], [other]) => one.pos - other.pos)) {
    if (places.links.some((link) => link.read === read)) continue;
    const { parent } = read;
    const hasFallback = isFallback(parent) && parent.left === read;
    if (hasFallback || isOnlyTested(read)) tested.add(member);
    if (isOnlyTested(read)) continue;
    if (hasFallback) addGiven(places, parent.right, member);
    places.exits.push({ member, value: hasFallback ? parent : read });
  }
  return places;
}

export function groupsOf(candidates: readonly Rescaled[]): Group[] {
  const { entries, links, exits, tested } = placesOf(candidates);
  const left = new Set(candidates);
  const groups: Group[] = [];
  for (const first of left) {
    const members = new Set([first]);
    for (const member of members) {
      left.delete(member);
      for (const { from, to } of links) if (from === member || to === member) members.add(from).add(to);
    }
    groups.push({
      members: [...members],
      entries: entries.filter(({ member }) => members.has(member)),
      links: links.filter(({ to }) => members.has(to)),
      exits: exits.filter(({ member }) => members.has(member)),
      isTested: [...members].some((member) => tested.has(member)),
    });
  }
  return groups;
}
