import ts from '#typescript';
import { declaredNameOf, nameOfValue } from '../../../ast/names.js';
import { mayImport } from '../../../edits/project-specifiers.js';
import { isNameTakenAt } from '../../../planner/type-module/index.js';
import { pathOf } from '../../../project/project.js';
import type { TimeMigration } from './time-type.js';

/** Calls that run a function in a browser, or before its file's imports: Playwright's, WebDriver's and test mocks. */
const RUNS_APART = /evaluate\w*|\$?\$eval|addInitScript|waitForFunction|execute(?:Async)?Script|mock|hoisted/
  .source;

/** Whether a function runs where its file's imports do not exist, as one does that is sent somewhere as text. */
function runsApart(node: ts.Node): boolean {
  if (!ts.isFunctionLike(node)) return false;
  const { parent } = node;
  if (ts.isCallExpression(parent)) return new RegExp(`^(?:${RUNS_APART})$`).test(nameOfValue(parent) ?? '');
  const name = (declaredNameOf(node) ?? declaredNameOf(parent))?.replace(/\W/g, '\\$&');
  const isSent = new RegExp(`\\.(?:${RUNS_APART})\\(\\s*${name}\\s*[,)]|\\b${name}\\.toString\\(`);
  return name !== undefined && isSent.test(node.getSourceFile().text);
}

/** Whether code at a place can call the type's conversions. */
export function canCallAt({ project, typeModule, constructors }: TimeMigration, node: ts.Node): boolean {
  const file = node.getSourceFile();
  return (
    constructors !== 'none' &&
    project.ownershipOf(file) === 'own' &&
    ts.isExternalModule(file) &&
    mayImport(project, pathOf(file), typeModule.file) &&
    !isNameTakenAt(project, typeModule, node) &&
    !ts.findAncestor(node, runsApart)
  );
}
