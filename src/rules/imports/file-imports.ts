// Reads the linted file for the import editor in `edits/`.
import { AST_NODE_TYPES } from '@typescript-eslint/types';
import type { TSESLint, TSESTree } from '@typescript-eslint/utils';
import { editImports, type ImportingFile, type NewImport } from '../../edits/import-editor.js';
import { readImports } from '../../edits/import-syntax.js';
import type { Range } from '../../edits/text-edit.js';
import { FilePath } from '../../files/file-path.js';
import type { AnyContext } from '../setup/create-rule.js';
import { settingsOf } from '../setup/settings.js';
import { packageOf, type PackageFiles } from './package-files.js';

export type ImportFix = (fixer: TSESLint.RuleFixer) => TSESLint.RuleFix[];

/** Relative paths and the usual path aliases lead into the project; anything else is a package. */
const PROJECT_IMPORT = /^(?:[.~#$/]|@\/|(?:src|lib|app)\/)/;

export function isProjectImport({ source }: TSESTree.ImportDeclaration): boolean {
  return PROJECT_IMPORT.test(source.value);
}

export function importsOf({ body }: TSESTree.Program): TSESTree.ImportDeclaration[] {
  return body.filter((statement) => statement.type === AST_NODE_TYPES.ImportDeclaration);
}

export const lintedFile = ({ cwd, filename }: AnyContext): FilePath => FilePath.resolve(cwd, filename);

export function packageAt(context: AnyContext, file: FilePath): PackageFiles {
  const { root, concepts } = settingsOf(context);
  return packageOf(file, root, concepts);
}

const rangeOf = ({ range: [start, end] }: { range: TSESTree.Range }): Range => ({ start, end });

function importingFile(context: AnyContext): ImportingFile {
  const { sourceCode } = context;
  const { text, ast } = sourceCode;
  const own = readImports(text, importsOf(ast).map(rangeOf));
  const files = packageAt(context, lintedFile(context));
  const { examples } = files.sample();
  const first = ast.body.find((statement) => !('directive' in statement && statement.directive));
  // A file without imports follows another that has some.
  const model = [own, ...examples].find(({ statements }) => statements.length > 0);
  const last = model?.statements.at(-1);
  const quote = last
    ? model?.text[last.specifierStart]
    : ast.tokens.find(({ value }) => /^['"]/.test(value))?.value[0];
  const hasSemicolons = last
    ? model?.text[last.end - 1] === ';'
    : /;\s*$/m.test(text) || !/^\s*(?:export )?(?:const|let|return) /m.test(text);
  const sharesLine = model === own && last && /^[ \t]*[^\s/]/.test(text.slice(last.end, last.end + 80));
  return {
    ...own,
    codeStart: first?.range[0] ?? text.length,
    commentsAbove: first ? sourceCode.getCommentsBefore(first).map(rangeOf) : [],
    style: {
      quote: quote === '"' ? '"' : "'",
      semicolon: hasSemicolons || sharesLine ? ';' : '',
      lineEnd: text.includes('\r\n') ? '\r\n' : '\n',
      bracePadding: /^import (?:type )?\{\w/m.test(model?.text ?? '') ? '' : ' ',
    },
    examples: examples.length > 0 ? examples : [own],
    keepsEmptyImports: files.options['verbatimModuleSyntax'] === true,
  };
}

/** Makes a name available in the linted file. No edits where it is already. */
export function addImport(context: AnyContext, wanted: NewImport): ImportFix {
  return (fixer) =>
    editImports(importingFile(context), { add: [wanted] }).map(({ start, end, text }) =>
      fixer.replaceTextRange([start, end], text),
    );
}
