import ts from '#typescript';
import type { Source } from '../../analysis/flow/model.js';
import type { Reading } from '../../analysis/propagation/concept.js';
import { isInForward } from '../../analysis/propagation/keep-primitive.js';
import { findUtilityClusters } from '../../analysis/types/clusters.js';
import { takesRawInput } from '../../concepts/utility-names.js';
import type { FilePath } from '../../files/file-path.js';
import type { Plan } from '../../planner/plan/index.js';
import type { ExtractRequest } from '../../planner/request.js';
import { idConcept, prepareMigration } from '../../planner/select/prepare.js';
import { pathOf, type Project } from '../../project/project.js';
import { propagateBrand } from '../brand/index.js';
import type { Member, Subject } from './subject.js';

/** Where the functions have gone. */
export interface Destination extends Pick<Subject, 'type' | 'concept' | 'primitive'> {
  readonly module: FilePath;
}

/** Read from the module itself, so that a later step sees the same functions as the first. */
export function membersIn({ program }: Project, destination: Destination): readonly Member[] {
  const existingModule = program.getSourceFile(destination.module);
  const clusters = findUtilityClusters(existingModule ? [existingModule] : [], 1, destination);
  return (clusters.find(({ type }) => type === destination.type) ?? clusters[0])?.members ?? [];
}

/** The cluster has shown what its parameters hold, even those called `left` or `value`. */
function readingOf({ holder }: Source, members: readonly Member[]): Reading | undefined {
  if (holder?.position !== 'value') return undefined;
  const member = members.find(({ signature }) => signature.name === holder.functionName);
  if (!member) return undefined;
  const isRaw = member.operation === 'validate' || takesRawInput(member.signature.name);
  if (holder.role === 'return') {
    return member.operation === 'canonical' && !isRaw && member.signature.node.type
      ? { kind: 'named' }
      : undefined;
  }
  const position = ts.isParameter(holder.node) ? holder.node.parent.parameters.indexOf(holder.node) : -1;
  return member.subjects.includes(position) ? { kind: isRaw ? 'unrelated' : 'named' } : undefined;
}

/** Spreads the brand over a project in which the functions have moved. */
export function propagate(project: Project, request: ExtractRequest, destination: Destination): Plan {
  const { type, concept, module } = destination;
  const members = membersIn(project, destination);
  function ownReadingOf(source: Source): Reading | undefined {
    if (source.kind !== 'slot') return undefined;
    if (pathOf(source.node.getSourceFile()) === module) return readingOf(source, members);
    return isInForward(source.node, type) ? { kind: 'unrelated' } : undefined;
  }
  const names = concept === type ? [] : [concept.charAt(0).toLowerCase() + concept.slice(1)];
  return propagateBrand(project, { ...request, from: undefined, out: module, names }, (traced, asked) =>
    prepareMigration(traced, asked, (graph, recorded, primitive) => {
      const byName = idConcept(graph, recorded, primitive);
      return {
        ...byName,
        read: (source) => ownReadingOf(source) ?? byName.read(source),
        isOperand: (slot) => ownReadingOf(slot)?.kind === 'named',
      };
    }),
  );
}
