// A record that is kept both here and at a vendor has two ids: `Shipment.id` and `Shipment.courierShipmentId`.
import ts from '#typescript';
import { lastNameOf } from '../../ast/names.js';
import { walk } from '../../ast/walk.js';
import { wordsOf } from '../../concepts/words.js';
import { propertiesOf, type Entity } from './candidates.js';
import type { Judge } from './judge.js';
import { rootOf } from './origins.js';
import { membersOfEntity } from './program-names.js';
import { isBareId, type NamedValue } from './values.js';

/** Whether a value is the `id` of one of our rows, or is used to look one up. Ours have the vendor's id as a member. */
function isOurs(checker: ts.TypeChecker, value: NamedValue, vendor: string, member: string): boolean {
  if (isBareId(value.name)) return propertiesOf(checker, value.receiver).includes(member);
  let isFound = false;
  walk(
    ts.findAncestor(value.node, ({ parent }) => ts.isSourceFile(parent) || ts.isClassLike(parent)) ??
      value.node,
    (node) => {
      if (!ts.isCallExpression(node) || node.arguments[0]?.getText() !== value.node.getText()) return;
      if (wordsOf(lastNameOf(node.expression) ?? '').includes(vendor)) return;
      const result = checker.getAwaitedType(checker.getTypeAtLocation(node));
      isFound ||= result?.getNonNullableType().getProperty(member) !== undefined;
    },
  );
  return isFound;
}

/** `courier shipment`, if `theirs` is the `id` of something that `courier` returned and `ours` is our shipment's. */
export function entityAtVendor(
  { program, checker }: Judge,
  entity: Entity,
  [theirs, ours]: readonly [NamedValue, NamedValue],
): Entity | undefined {
  const row = isBareId(theirs.name) ? theirs.receiver : undefined;
  const ending = [...entity, 'id'].join();
  const members = (membersOfEntity(program, entity) ?? []).filter(
    (name) => wordsOf(name).slice(1).join() === ending,
  );
  if (!row || members.length === 0) return undefined;
  const [vendor = ''] = wordsOf(rootOf(checker, row) ?? '');
  const member = members.find((name) => wordsOf(name)[0] === vendor);
  if (member === undefined || propertiesOf(checker, row).includes(member)) return undefined;
  return isOurs(checker, ours, vendor, member) ? [vendor, ...entity] : undefined;
}
