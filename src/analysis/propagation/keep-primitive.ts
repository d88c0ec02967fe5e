import ts from '#typescript';
import { purposeOfPlain } from '../../concepts/plain.js';
import type { Project } from '../../project/project.js';
import { reasonReserved } from '../boundaries/reserved.js';
import { reasonMetadataChanges } from '../decorator-metadata.js';
import type { Slot } from '../flow/model.js';
import { keywordPrimitive } from '../flow/slots.js';
import type { MigratedConcept } from './concept.js';
import { plainCandidateOf } from './facts.js';
import type { Reason } from './reason.js';

export const IN_DECORATOR_METADATA: Reason = {
  text: 'decorator metadata records its type, and a brand would change what is emitted',
  wayOut: 'None is needed: the value gets the type where it is used.',
};

type Wanted = Pick<MigratedConcept, 'type' | 'primitive' | 'objectionTo'>;

/** Whether `emitDecoratorMetadata` records this slot's type, and the package's build would record `Object` for a brand. */
export function isInDecoratorMetadata(project: Project, { node, holder, typing }: Slot): boolean {
  const written = ts.findAncestor(
    node.parent,
    (parent) => !ts.isUnionTypeNode(parent) && !ts.isParenthesizedTypeNode(parent),
  );
  const isRest = ts.isParameter(holder.node) && holder.node.dotDotDotToken !== undefined;
  if (typing !== 'written' || (written !== holder.node && !isRest)) return false;
  return reasonMetadataChanges(project, holder.node) !== undefined;
}

function reasonMeantPlain({ holder, typing }: Slot, type: string): Reason | undefined {
  // A variable without a written type follows its value, whatever its name.
  if (typing === 'inferred' && holder.role === 'variable') return undefined;
  const wayOut = 'None is needed: the value has not been checked yet.';
  switch (purposeOfPlain(plainCandidateOf(holder), type)) {
    case 'input': {
      const text = `it is the unchecked input of ${holder.functionName ?? 'a type guard'}`;
      return { text, cause: 'it is the input of a validator or parser', wayOut };
    }
    case 'raw':
      return { text: 'its name says that it is unchecked', wayOut };
    case 'unwrapped':
      return { text: 'its function exists to return a plain number', wayOut: 'None is needed.' };
    case 'own':
      return { text: `it is part of ${type} itself`, wayOut: 'None is needed.' };
    case undefined:
      return undefined;
  }
}

/** Whether a node is in the deprecated function that `extract` leaves to pass plain values on to the type. */
export function isInForward(node: ts.Node, type: string): boolean {
  const owner = ts.findAncestor(node, (one) => ts.isFunctionDeclaration(one) || ts.isMethodDeclaration(one));
  const comments = owner?.getSourceFile().text.slice(owner.pos, owner.getStart());
  return comments?.includes(`@deprecated Use \`${type}.`) ?? false;
}

/** `id` in `<T extends { id: string }>`. */
function isInConstraint(node: ts.Node): boolean {
  const outermost = ts.findAncestor(node, ({ parent }) => !parent || ts.isTypeParameterDeclaration(parent));
  return (
    outermost?.parent !== undefined &&
    (outermost.parent as ts.TypeParameterDeclaration).constraint === outermost
  );
}

/** Why a slot must keep its primitive whatever flows through it. */
export function reasonToKeepPrimitive(project: Project, slot: Slot, concept: Wanted): Reason | undefined {
  const { node, primitive, brand } = slot;
  if (brand !== undefined && brand !== concept.type)
    return { text: `it already has the type ${brand}`, wayOut: 'Rename it, or correct its type.' };

  const siblings = ts.isUnionTypeNode(node.parent) ? node.parent.types : [];
  const otherPrimitive = siblings.map(keywordPrimitive).find((other) => other && other !== primitive);
  const wayOut = `Make it a ${concept.primitive} and run again.`;
  if (otherPrimitive)
    return { text: `it can be a ${[primitive, otherPrimitive].sort().join(' or a ')}`, wayOut };
  if (primitive && primitive !== concept.primitive)
    return { text: `it is a ${primitive}, and ${concept.type} is a ${concept.primitive}`, wayOut };
  const reserved = reasonReserved(project, slot.holder.node);
  if (reserved !== undefined)
    return { text: reserved, wayOut: 'None is needed: the framework requires it as it is.' };
  if (isInConstraint(node))
    return {
      text: 'it is part of a constraint',
      wayOut: 'None is needed: there a primitive accepts every brand.',
    };
  if (isInForward(node, concept.type))
    return { text: 'a deprecated forward keeps its signature', wayOut: 'Delete it once nothing calls it.' };
  if (isInDecoratorMetadata(project, slot)) return IN_DECORATOR_METADATA;
  return reasonMeantPlain(slot, concept.type) ?? concept.objectionTo?.(slot);
}
