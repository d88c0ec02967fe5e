import ts from '#typescript';
import { rejectionOf } from '../../analysis/types/rejection.js';
import { isExported } from '../../ast/declarations.js';
import { wordsOf } from '../../concepts/words.js';
import { mayImport } from '../../edits/project-specifiers.js';
import type { Validator } from '../../edits/render/parser.js';
import { RelativePath } from '../../files/file-path.js';
import { kindNamed } from '../../kinds/index.js';
import { pathOf, type Project } from '../../project/project.js';
import { UserError } from '../../user-error.js';
import type { Migration } from '../migration.js';
import type { TypeModule } from './index.js';

/** The members of the value that shares the type's name; undefined while there is none. */
export function companionMembers(
  { program, checker, root }: Project,
  { type, file: module }: TypeModule,
): ReadonlySet<string> | undefined {
  const sourceFile = program.getSourceFile(module);
  const symbol = sourceFile && checker.resolveName(type, sourceFile, ts.SymbolFlags.Value, true);
  if (!symbol) return undefined;
  const members = new Set(
    checker.getPropertiesOfType(checker.getTypeOfSymbol(symbol)).map(({ name }) => name),
  );
  if (members.has('parse')) return members;
  throw new UserError(
    `--validate calls ${type}.parse, but the value ${type} in ${RelativePath.between(root, module)} has no such member. Add one, or run without --validate.`,
  );
}

/** The members that `--validate` calls. */
export function parsersOf({
  project,
  typeModule,
  recorded,
}: Migration): Record<'parse' | 'parseOptional', string> {
  const { exactParsers } = kindNamed(recorded.kind);
  if (!exactParsers) return { parse: 'parse', parseOptional: 'parseOptional' };
  if (companionMembers(project, typeModule)?.has(exactParsers.parse) ?? true) return exactParsers;
  throw new UserError(
    `--validate must not change a value's text, so it calls ${typeModule.type}.${exactParsers.parse}, which does not exist. ` +
      'Add one that checks a value and returns it as it is, or run without --validate.',
  );
}

export interface OwnValidator extends Validator {
  readonly sourceFile: ts.SourceFile;
}

function exportedFunctionsOf({ statements }: ts.SourceFile): [string, ts.SignatureDeclaration][] {
  const declarations = statements.flatMap((node): readonly ts.Declaration[] =>
    ts.isVariableStatement(node)
      ? node.declarationList.declarations
      : ts.isFunctionDeclaration(node)
        ? [node]
        : [],
  );
  return declarations.filter(isExported).flatMap((node): [string, ts.SignatureDeclaration][] => {
    const value = ts.isVariableDeclaration(node) ? node.initializer : node;
    const name = ts.getNameOfDeclaration(node)?.getText();
    return name !== undefined && value && ts.isFunctionLike(value) ? [[name, value]] : [];
  });
}

/** The project's own check of the concept, such as `isValidUserId` or `assertUserId`. */
export function findValidator(
  project: Project,
  { type, file: module }: TypeModule,
): OwnValidator | undefined {
  const concept = wordsOf(type).join(' ');
  const found = project.sourceFiles
    .filter((sourceFile) => mayImport(project, module, pathOf(sourceFile)))
    .flatMap((sourceFile) =>
      exportedFunctionsOf(sourceFile).flatMap(([callee, declaration]) => {
        const subject =
          /^(?:is|validate|assert|ensure|check)(?: is)?(?: valid)? (.+?)(?: valid| format)?$/.exec(
            wordsOf(callee).join(' '),
          )?.[1];
        const takesOne =
          declaration.parameters.filter((parameter) => !project.checker.isOptionalParameter(parameter))
            .length === 1;
        const rejection =
          subject === concept && takesOne ? rejectionOf(project.checker, declaration, callee) : undefined;
        return rejection ? [{ callee, rejection, sourceFile }] : [];
      }),
    );
  return found.find(({ rejection }) => rejection.by === 'false') ?? found[0];
}
