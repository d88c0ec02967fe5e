// Variables, parameters and fields that are named for a time but have no type written.
import type { FlowGraph } from '../../../analysis/flow/graph.js';
import type { Slot } from '../../../analysis/flow/model.js';
import { brandOf } from '../../../ast/brands.js';
import { walk } from '../../../ast/walk.js';
import { matchesAnyName } from '../../../concepts/name-patterns.js';
import { readTimeName } from '../../../concepts/time.js';
import { withoutUnit } from '../../../concepts/units.js';
import type { RecordedConcept } from '../../../configs/record.js';
import { constantOf } from './arithmetic.js';
import { isVariable } from './rescaled.js';
import type { TimeType } from './time-type.js';

export interface Unannotated {
  /** Such as `const POLL_MS = 5 * 1000`. These take part in the migration. */
  readonly constants: readonly Slot[];
  /** Such as `const elapsedMs = end - start`. These get the type only by inferring it. */
  readonly computed: readonly Slot[];
  /** Such as `const POLL = Duration.fromSeconds(5)`, from an earlier step. */
  readonly converted: readonly Slot[];
}

export function findUnannotated(
  graph: FlowGraph,
  { type, names }: RecordedConcept,
  { kind }: TimeType,
): Unannotated {
  const { sourceFiles, checker } = graph.project;
  const found: Record<keyof Unannotated, Slot[]> = { constants: [], computed: [], converted: [] };
  for (const file of sourceFiles) {
    walk(file, (node) => {
      if (!isVariable(node) || node.type || !node.initializer) return;
      const name = node.name.getText();
      const isNamed = readTimeName(name)?.kind === kind || matchesAnyName(name, names);
      const isConverted = file.text.startsWith(`${type}.`, node.initializer.getStart());
      if (!isNamed && !isConverted) return;
      for (const slot of graph.slotsOfDeclaration(node)) {
        if (slot.holder.node !== node || slot.primitive !== 'number') continue;
        const brand = brandOf(checker, checker.getTypeAtLocation(node))?.name;
        if (isConverted && brand === type) found.converted.push(slot);
        else if (!isNamed) continue;
        else if (Number.isFinite(constantOf(node.initializer, checker))) found.constants.push(slot);
        // A bare `minutes` is mostly one part of a time that is being formatted.
        else if (brand === undefined && withoutUnit(name) !== '') found.computed.push(slot);
      }
    });
  }
  return found;
}
