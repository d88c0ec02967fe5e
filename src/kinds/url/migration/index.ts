import type { FlowGraph } from '../../../analysis/flow/graph.js';
import type { Slot, Source } from '../../../analysis/flow/model.js';
import type { MigratedConcept, Reading } from '../../../analysis/propagation/concept.js';
import { matchesAnyName } from '../../../concepts/name-patterns.js';
import type { RecordedConcept } from '../../../configs/record.js';
import type { Migration } from '../../../planner/migration.js';
import type { BrandRequest } from '../../../planner/request.js';
import { prepareMigration } from '../../../planner/select/prepare.js';
import { slotsChosenBy } from '../../../planner/select/seeds.js';
import { renderModule } from '../../../planner/type-module/render.js';
import { isUrlName } from '../names.js';
import { nameIn, urlReadingOf } from './declared.js';
import { UrlJudge } from './judge.js';

/**
 * Absolute http(s) URLs. Every declaration named for a URL is considered, so that each one that stays a string
 * gets its reason. `chosen` are those that the user named with `--from`.
 */
function createUrlConcept(
  graph: FlowGraph,
  { type, names }: RecordedConcept,
  chosen: readonly Slot[],
): MigratedConcept {
  const isListed = ({ holder }: Source): boolean => matchesAnyName(nameIn(holder) ?? '', names);
  const judge = new UrlJudge(graph, type, (slot) => chosen.includes(slot) || isListed(slot));

  function read(source: Source): Reading {
    if (source.brand !== undefined) return { kind: source.brand === type ? 'named' : 'unrelated' };
    if ((source.primitive ?? 'string') !== 'string') return { kind: 'unrelated' };
    const reading = urlReadingOf(source.holder);
    if (reading === 'web' || isListed(source) || isUrlName(nameIn(source.holder) ?? ''))
      return { kind: 'named' };
    // Other names never join, so that a general helper does not come to demand a URL.
    const followsItsValue = source.kind === 'plain' || source.typing === 'inferred';
    return { kind: reading === 'related' || followsItsValue ? 'likely' : 'unrelated' };
  }

  return {
    type,
    primitive: 'string',
    read,
    objectionTo: judge.objectionTo,
    refuses: (flow) => judge.objectionToCast(flow),
  };
}

export function prepareUrls(graph: FlowGraph, request: BrandRequest): Migration {
  const chosen = slotsChosenBy(graph, request);
  const migration = prepareMigration(graph, request, (_, recorded) =>
    createUrlConcept(graph, recorded, chosen),
  );
  const { type, file } = migration.typeModule;
  // A URL's operations are what takes the place of editing it as text.
  const renderOperations = (isAppended: boolean): string =>
    renderModule(graph.project, { file, spec: { type, kind: 'url', isAppended } });
  return { ...migration, renderOperations };
}
