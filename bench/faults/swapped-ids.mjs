// Swaps two arguments of one call that are ids of different entities and have the same primitive type, so that
// the compiler stays silent. Sites are chosen from the arguments alone, whatever the callee's parameters are called.
import ts from 'typescript';

export const rule = 'no-mixed-ids';

/** `room` for `roomId`, `x.room_id`, `x.getRoomId()` and `room.id`. */
function entityOf(argument) {
  const text = argument.getText().replace(/[?!]|\(\)/g, '');
  if (!/^[\w.]+$/.test(text)) return undefined;
  const words = text.split(/[._]+|(?<=[a-z])(?=[A-Z])/).map((word) => word.toLowerCase());
  const [entity, marker] = words.filter((word) => word !== 'get' && word !== 'this').slice(-2);
  return marker === 'id' ? entity : undefined;
}

function primitiveOf(checker, argument) {
  const type = checker.getBaseTypeOfLiteralType(
    checker.getNonNullableType(checker.getTypeAtLocation(argument)),
  );
  return type.flags & (ts.TypeFlags.String | ts.TypeFlags.Number) ? type.flags : undefined;
}

function faultIn(call, checker) {
  const ids = call.arguments.filter((argument) => entityOf(argument));
  const pairs = ids.flatMap((one, index) => ids.slice(index + 1).map((other) => [one, other]));
  const pair = pairs.find(
    ([one, other]) =>
      entityOf(one) !== entityOf(other) &&
      primitiveOf(checker, one) !== undefined &&
      primitiveOf(checker, one) === primitiveOf(checker, other),
  );
  if (!pair) return undefined;
  return {
    edits: pair.map((node, index) => ({
      start: node.getStart(),
      end: node.end,
      text: pair[1 - index].getText(),
    })),
    site: { start: call.getStart(), end: pair[1].end },
  };
}

export function faultsIn(file, checker) {
  const faults = [];
  (function visit(node) {
    const isCall = ts.isCallExpression(node) || ts.isNewExpression(node);
    const fault = isCall && node.arguments && faultIn(node, checker);
    if (fault) faults.push(fault);
    ts.forEachChild(node, visit);
  })(file);
  return faults;
}
