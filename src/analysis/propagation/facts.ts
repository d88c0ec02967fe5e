// What the compiler's tree says about a declaration, in the form that the rules gather from ESLint's tree too.
import ts from '#typescript';
import { heldByType } from '../../ast/held.js';
import { declaredNameOf } from '../../ast/names.js';
import { oncePer } from '../../concepts/memo.js';
import { nameOfResult } from '../../concepts/phrases.js';
import type { PlainCandidate } from '../../concepts/plain.js';
import { wordsOf } from '../../concepts/words.js';
import type { Declared } from '../../kinds/kind.js';
import type { Holder, Source } from '../flow/model.js';

/** The name that speaks for a source. `usersByRoomId` and `roomIdToUser` name a map's keys. */
export function spokenName({ name, role, position }: Holder): string | undefined {
  const held = name !== undefined && role === 'return' ? nameOfResult(name) : name;
  if (held === undefined || position === 'nested') return undefined;
  if (position === 'value' || position === 'element') return held;
  const words = wordsOf(held);
  const [by, to] = [words.lastIndexOf('by'), words.indexOf('to')];
  const [keys, entries] =
    by > 0
      ? [words.slice(by + 1), words.slice(0, by)]
      : to > 0
        ? [words.slice(0, to), words.slice(to + 1)]
        : [[], []];
  const spoken = (position === 'key' ? keys : entries).filter((word) => word !== 'map');
  return spoken.length > 0 ? spoken.join('_') : undefined;
}

/** Undefined where the declaration's own syntax does not show it. */
function holdsSeveral({ node }: Holder): boolean | undefined {
  const { type, initializer } = node as Partial<ts.ParameterDeclaration>;
  if (type) return heldByType(type)?.collection;
  return initializer && ts.isLiteralExpression(initializer) ? false : undefined;
}

function siblingsOf({ node, role }: Holder): string[] {
  const { parameters, members } = node.parent as Partial<ts.SignatureDeclaration & ts.TypeLiteralNode>;
  const siblings: readonly ts.Node[] | undefined = role === 'return' ? [] : (parameters ?? members);
  return siblings?.flatMap((sibling) => declaredNameOf(sibling) ?? []) ?? [];
}

export const factsOf = oncePer((source: Source): Declared => {
  const { holder, primitive = 'string' } = source;
  const alias = source.brand ?? (source.kind === 'slot' ? source.alias?.name : undefined);
  if (!holder) return { name: '', primitive, alias };
  const isResult = holder.role === 'return' && (holder.position === 'value' || holder.position === 'element');
  return {
    name: (isResult ? holder.name : spokenName(holder)) ?? '',
    primitive,
    alias,
    isResult,
    collection: holdsSeveral(holder),
    owner: holder.owner ?? holder,
    siblings: () => siblingsOf(holder),
  };
});

export function plainCandidateOf(holder: Holder): PlainCandidate {
  const signature = ts.isParameter(holder.node) ? holder.node.parent : undefined;
  return {
    name: holder.name ?? '',
    owner: holder.owner ?? holder,
    isResult: holder.role === 'return',
    receiver: signature && {
      parameterCount: signature.parameters.length,
      returnType: signature.type?.getText() ?? '',
    },
  };
}

/** `entityId` and `targetId` are made to take more kinds of id than today's callers pass. */
export function holdsAnyId({ holder }: Source): boolean {
  return /^(target|entity|object|item|subject|resource|record|ref) (uu)?ids?$/.test(
    wordsOf(holder?.name ?? '').join(' '),
  );
}
