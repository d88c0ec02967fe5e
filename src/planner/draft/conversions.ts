import ts from '#typescript';
import type { Flow, Slot } from '../../analysis/flow/model.js';
import { isInObjectLiteral, isSelected, needsNoCast } from '../../analysis/propagation/joining.js';
import { brandOf, presentPartsOf } from '../../ast/brands.js';
import { alternativesOf, isNullish } from '../../ast/expressions.js';
import { styleOfFile } from '../../edits/file-style.js';
import type { Migration, RepairState } from '../migration.js';
import type { MigrationStep } from '../select/step.js';
import { hasType } from '../select/typed.js';
import { spellingAt } from '../type-module/spelling.js';
import { castSiteOf, castTypeOf, expectedTypeOf, spelledType, typeOfValue } from './cast-types.js';

/** A place where a plain value enters. */
export interface Conversion {
  readonly expression: ts.Expression;
  readonly type: string;
  readonly flows: readonly Flow[];
}

/** One cast can serve several types, as in `params as { teamId: TeamId; userId: UserId }`. */
export function typeOfCast(
  expression: ts.Expression,
  needs: readonly { readonly migration: Migration; readonly flows: readonly Flow[] }[],
): string | undefined {
  const project = needs[0]?.migration.project;
  if (!project) return undefined;
  const { checker } = project;
  const flows = needs.flatMap((need) => need.flows);
  const paths = needs.flatMap((need) =>
    need.flows.map((flow) => ({
      steps: castSiteOf(flow)?.steps ?? [],
      brand: spellingAt(need.migration, expression),
    })),
  );
  const type = castTypeOf(checker, expression, paths);
  const isWholeObject =
    flows.every(({ to, site }) => to.typing !== 'expected' && site) &&
    paths.some(({ steps }) => steps.some((step) => typeof step === 'object'));
  const expected = isWholeObject && !type?.startsWith('{') ? expectedTypeOf(checker, expression) : undefined;
  if (expected !== undefined || !type?.includes('{')) return expected ?? type;
  const { bracePadding } = styleOfFile(project, expression.getSourceFile());
  return type.replaceAll('{ ', `{${bracePadding}`).replaceAll(' }', `${bracePadding}}`);
}

/** The slots whose values have the type afterwards: the chosen ones, and those that infer it from them. */
export function typedAfterwards(
  { graph }: Migration,
  chosen: ReadonlySet<Slot>,
): { typed: Set<Slot>; mixed: Set<Slot> } {
  const typed = new Set(chosen);
  const mixed = new Set<Slot>();
  for (const slot of typed) {
    for (const { to, kind } of graph.flowsOutOf(slot)) {
      if (kind !== 'initial' || typed.has(to) || mixed.has(to)) continue;
      const inflows = graph.flowsInto(to);
      if (inflows.every((flow) => flow.kind !== 'initial' || isSelected(typed, flow.from))) {
        const takesOthers =
          inflows.some(
            ({ from }) => from !== to && !isSelected(typed, from) && from.primitive !== undefined,
          ) || inflows.some(({ site, kind }) => !site && kind === 'value');
        if (takesOthers) mixed.add(to);
        else typed.add(to);
      }
    }
  }
  return { typed, mixed };
}

/** The annotation that keeps a declaration's inferred type as it is today. */
export function currentTypeOf({ project: { checker } }: Migration, declaration: ts.Node): string | undefined {
  const canAnnotate =
    ts.isVariableDeclaration(declaration) ||
    ts.isPropertyDeclaration(declaration) ||
    ts.isParameter(declaration);
  if (!canAnnotate || declaration.type || !declaration.initializer || !ts.isIdentifier(declaration.name))
    return undefined;
  return spelledType(checker, checker.getTypeAtLocation(declaration.name), declaration);
}

/** Narrowing can leave a value with the type, or with none of the primitive, where its declaration has neither. */
function isTypedByNarrowing(
  { project: { checker }, typeModule }: Migration,
  expression: ts.Expression,
  type: string,
): boolean {
  const parts = presentPartsOf(typeOfValue(checker, expression));
  const isBranded = parts.every(
    (part) => part.flags & ts.TypeFlags.Any || brandOf(checker, part)?.tags.includes(typeModule.type),
  );
  return (
    isBranded ||
    (!type.includes(typeModule.type) &&
      spelledType(checker, checker.getTypeAtLocation(expression), expression) === type)
  );
}

/** A value can already get into the type without a cast, as through a lenient union. Where it cannot, there is an error. */
function passesToday(migration: Migration, expression: ts.Expression, flows: readonly Flow[]): boolean {
  if (!flows.every(({ to }) => to.typing === 'written' && hasType(migration, to))) return false;
  const { pos, end } = ts.findAncestor(expression, ts.isStatement) ?? expression;
  const errors = migration.project.program.getSemanticDiagnostics(expression.getSourceFile());
  return !errors.some(({ start = -1 }) => pos <= start && start < end);
}

/**
 * `(a ?? b) as UserId` is one cast, where `(a as UserId | undefined) ?? (b as UserId)` would be two. One that a
 * later step makes needless is not merged with one that lasts, so that it can be removed alone.
 */
function mergeAlternatives(sites: Map<ts.Expression, Flow[]>, isTemporary: (flow: Flow) => boolean): void {
  for (const [expression] of sites) {
    const parent = expression.parent as ts.Expression;
    const alternatives = alternativesOf(parent) ?? [];
    const present = alternatives.filter((node) => !isNullish(node));
    const isChoice =
      present.length > 1 ||
      (ts.isParenthesizedExpression(parent) && alternativesOf(expression) !== undefined);
    if (!isChoice || !alternatives.includes(expression) || !present.every((node) => sites.has(node)))
      continue;
    const flows = present.flatMap((node) => sites.get(node) ?? []);
    if (present.length > 1 && flows.some(isTemporary) && !flows.every(isTemporary)) continue;
    sites.set(parent, flows);
    for (const node of present) sites.delete(node);
  }
}

export function planConversions(
  migration: Migration,
  repairState: RepairState,
  { chosen, selection }: MigrationStep,
  typed: ReadonlySet<Slot>,
): Conversion[] {
  const { graph, concept } = migration;
  const sites = new Map<ts.Expression, Flow[]>();
  const wrong = new Set(selection.mixUps.map(({ flow }) => flow));
  for (const flow of [...chosen].flatMap((slot) => graph.flowsInto(slot))) {
    const isPlain = flow.kind !== 'asserted' && !isSelected(typed, flow.from) && !needsNoCast(flow, concept);
    // A `userId` that a wrong id reaches stays plain and is reported, so casting it for a column hides nothing.
    const isForSource =
      (flow.to.typing === 'expected' || isInObjectLiteral(flow.to)) &&
      concept.read(flow.from).kind === 'named';
    const obstacle = flow.from.kind === 'slot' ? selection.heldBack.get(flow.from) : undefined;
    const isTainted =
      wrong.has(flow) || (!isForSource && obstacle?.kind === 'mix-up' && !obstacle.mixUp.isIntended);
    const isAllowed =
      !isTainted && concept.read(flow.from).kind !== 'other' && concept.refuses?.(flow) === undefined;
    const expression = isPlain && isAllowed ? castSiteOf(flow)?.expression : undefined;
    if (expression && !repairState.needless.has(expression))
      sites.set(expression, [...(sites.get(expression) ?? []), flow]);
  }

  for (const [expression, flows] of sites) {
    const type = repairState.uncastable.has(expression)
      ? undefined
      : typeOfCast(expression, [{ migration, flows }]);
    const isNeedless =
      type === undefined ||
      isTypedByNarrowing(migration, expression, type) ||
      passesToday(migration, expression, flows);
    if (isNeedless) sites.delete(expression);
  }
  mergeAlternatives(sites, ({ from }) => isSelected(selection.selected, from));
  return [...sites].flatMap(([expression, flows]) => {
    const type = repairState.needless.has(expression)
      ? undefined
      : typeOfCast(expression, [{ migration, flows }]);
    return type === undefined ? [] : [{ expression, type, flows }];
  });
}
