import type ts from '#typescript';
import { entityModelOf, type EntityModel } from '../analysis/entities/index.js';
import { causeOfMixedId } from '../analysis/mixed-ids/causes.js';
import { findMixedIds } from '../analysis/mixed-ids/index.js';
import { describeMixedId, MIXED_ID_MESSAGES } from '../analysis/mixed-ids/messages.js';
import type { Project } from '../project/project.js';
import { describeMismatch, namesBehind, unitMismatchesIn } from '../analysis/units/mismatches.js';
import { inSourceOrder, placeOf } from '../planner/report/places.js';
import { matchesAnyName } from '../concepts/name-patterns.js';
import type { SuspectedBug } from './report.js';
import { nodesWithUnitSigns } from './unit-signs.js';

const DIRECTIVE =
  /(?:\/\/|\/\*)\s*eslint-(disable-next-line|disable-line|disable|enable)\b(.*?)(?:--|\*\/|$)/gm;

/** What the two bug-finding rules report. */
export function findSuspectedBugs(project: Project): SuspectedBug[] {
  const { program, checker, record } = project;
  const ignoresName = (name: string): boolean => matchesAnyName(name, record?.ignoreNames);
  const model = entityModelOf(project);
  const database = (): EntityModel | undefined => (model.hasDatabase ? model : undefined);
  const options = { synonyms: record?.synonyms, concepts: record?.concepts, ignoresName, database };

  const bugs = project.sourceFiles.flatMap((file) => {
    const mixedIds = findMixedIds(program, file, options).map((mixUp) => {
      const data = describeMixedId(mixUp);
      const message = MIXED_ID_MESSAGES[mixUp.kind].replace(
        /{{(\w+)}}/g,
        (_, key: string) => data[key] ?? '',
      );
      return { ...bugAt(project, mixUp.node, 'no-mixed-ids', message), ...causeOfMixedId(mixUp) };
    });
    const mixedUnits = unitMismatchesIn(checker, file, nodesWithUnitSigns(file))
      .filter((mismatch) => !namesBehind(mismatch).some(ignoresName))
      .map((mismatch) => bugAt(project, mismatch.value, 'no-mixed-units', describeMismatch(mismatch)));
    return [...mixedIds, ...mixedUnits].filter((bug) => !isDisabled(file, bug));
  });
  return inSourceOrder(bugs);
}

function bugAt(project: Project, node: ts.Node, rule: SuspectedBug['rule'], message: string): SuspectedBug {
  const { line, character } = node.getSourceFile().getLineAndCharacterOfPosition(node.end);
  return { rule, message, ...placeOf(project, node), endLine: line + 1, endColumn: character + 1 };
}

/** A report that someone has dismissed with an ESLint comment stays dismissed. */
function isDisabled(file: ts.SourceFile, bug: SuspectedBug): boolean {
  let isOff = false;
  for (const { 1: verb, 2: rules = '', index } of file.text.matchAll(DIRECTIVE)) {
    const linesAbove = bug.line - 1 - file.getLineAndCharacterOfPosition(index).line;
    if (linesAbove < 0) break;
    if (rules.trim() !== '' && !rules.includes(`/${bug.rule}`)) continue;
    if (verb === 'disable' || verb === 'enable') isOff = verb === 'disable';
    else if (linesAbove === (verb === 'disable-line' ? 0 : 1)) return true;
  }
  return isOff;
}
