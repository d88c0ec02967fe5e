import path from 'node:path';
import { AST_NODE_TYPES } from '@typescript-eslint/types';
import type { TSESLint, TSESTree } from '@typescript-eslint/utils';
import { FilePath, RelativePath } from '../../files/file-path.js';
import type { AnyContext } from '../setup/create-rule.js';
import { settingsOf } from '../setup/settings.js';

type SourceCode = Readonly<TSESLint.SourceCode>;
type AddImport = (fixer: TSESLint.RuleFixer) => TSESLint.RuleFix[];

const SCRIPT_EXTENSION = /\.[cm]?[jt]sx?$/;
/** Relative paths and the usual path aliases lead into the project; anything else is a package. */
const PROJECT_IMPORT = /^(?:[.~#$/]|@\/|(?:src|lib|app)\/)/;
/** Comments that must stay at the top of a file. */
const PRAGMA =
  /^\/\s*<reference|@(?:ts-nocheck|ts-check|jsx|license|vitest-|jest-|file)|copyright|spdx|^\s*eslint(?:-disable)?\s/i;

export function isProjectImport({ source }: TSESTree.ImportDeclaration): boolean {
  return PROJECT_IMPORT.test(source.value);
}

export function importsOf({ body }: TSESTree.Program): TSESTree.ImportDeclaration[] {
  return body.filter((statement) => statement.type === AST_NODE_TYPES.ImportDeclaration);
}

/** Follows the file's other relative imports. Without any it ends in `.js`, which resolves under every setting. */
function relativeSpecifier(
  file: FilePath,
  module: FilePath,
  imports: readonly TSESTree.ImportDeclaration[],
): string {
  const relative = RelativePath.between(FilePath.parent(file), module);
  const specifier = relative.startsWith('../') ? relative : `./${relative}`;
  const models = imports
    .map(({ source }) => source.value)
    .filter((model) => model.startsWith('.') && !/\.(?:json|s?css|less|svg|png|vue|svelte)$/.test(model));
  const extension = path.extname(specifier);
  const stem = specifier.replace(/(?:\.d)?\.[cm]?tsx?$/, '');
  if (models.some((model) => /\.[cm]?tsx?$/.test(model))) return specifier;
  const needsExtension =
    /^\.[cm]/.test(extension) || models.length === 0 || models.some((model) => SCRIPT_EXTENSION.test(model));
  return needsExtension ? stem + extension.replace(/tsx?$/, 'js') : stem.replace(/\/index$/, '');
}

const withoutEnding = (specifier: string): string =>
  specifier.replace(SCRIPT_EXTENSION, '').replace(/\/index$/, '');

/** The last shebang, directive or comment that belongs to the file rather than to its first statement. */
function endOfHeader(sourceCode: SourceCode): TSESTree.Node | TSESTree.Comment | undefined {
  const { body } = sourceCode.ast;
  const directive = body.findLast((statement) => 'directive' in statement && Boolean(statement.directive));
  const [first] = body;
  if (directive || !first) return directive;
  const comments = sourceCode.getAllComments().filter(({ range }) => range[1] <= first.range[0]);
  return comments.findLast(
    (comment, index) =>
      sourceCode.text.startsWith('#!', comment.range[0]) ||
      PRAGMA.test(comment.value) ||
      (comments[index + 1] ?? first).loc.start.line > comment.loc.end.line + 1,
  );
}

function newImport(sourceCode: SourceCode, type: string, specifier: string): AddImport {
  return (fixer) => {
    const { text, ast } = sourceCode;
    const last = importsOf(ast).at(-1);
    const model = last?.source.raw ?? ast.tokens.find(({ value }) => /^['"]/.test(value))?.value;
    const escaped = JSON.stringify(specifier);
    const quoted = model?.startsWith('"') || specifier.includes("'") ? escaped : `'${escaped.slice(1, -1)}'`;
    const usesSemicolons = last
      ? text[last.range[1] - 1] === ';'
      : /;\s*$/m.test(text) || !/^\s*(?:export )?(?:const|let|return) /m.test(text);
    const lineEnd = text.includes('\r\n') ? '\r\n' : '\n';
    const anchor = last ?? endOfHeader(sourceCode);
    // What follows on the anchor's own line, such as a comment, stays with it.
    const rest = anchor
      ? (/^[ \t]*(?:\/\/.*|\/\*.*?\*\/[ \t]*)?$/my.exec(text.slice(anchor.range[1]))?.[0] ?? undefined)
      : '';
    const statement = `import type { ${type} } from ${quoted}${usesSemicolons || rest === undefined ? ';' : ''}`;
    if (!anchor) return [fixer.insertTextBeforeRange([0, 0], statement + lineEnd + lineEnd)];
    const end = anchor.range[1] + (rest?.length ?? 0);
    return [fixer.insertTextAfterRange([end, end], (last ? lineEnd : lineEnd + lineEnd) + statement)];
  };
}

function bindingOf(sourceCode: SourceCode, name: string, at: TSESTree.Node): TSESTree.Node | undefined {
  for (let scope: TSESLint.Scope.Scope | null = sourceCode.getScope(at); scope; scope = scope.upper) {
    const definition = scope.set.get(name)?.defs[0];
    if (definition) return definition.node;
  }
  return undefined;
}

/**
 * The edits that make a recorded type usable at a node: none if it is imported already.
 * Undefined where the type has no module, or its name means something else there.
 */
export function importOfType(context: AnyContext, type: string, at: TSESTree.Node): AddImport | undefined {
  const { root, concepts } = settingsOf(context);
  const concept = concepts.find((recorded) => recorded.type === type);
  if (!concept?.module) return undefined;

  const { sourceCode } = context;
  const imports = importsOf(sourceCode.ast);
  const file = FilePath.resolve(context.cwd, context.filename);
  const { workspace } = concept;
  const specifier =
    workspace && !FilePath.isWithin(file, workspace.folder)
      ? workspace.name
      : relativeSpecifier(file, FilePath.resolve(root, concept.module), imports);

  const binding = bindingOf(sourceCode, type, at);
  if (binding) {
    const from = imports.find((statement) => statement === binding.parent);
    return from && (isProjectImport(from) || from.source.value.startsWith(specifier)) ? () => [] : undefined;
  }
  for (const { source, specifiers, importKind } of imports) {
    const last = specifiers.at(-1);
    if (
      last?.type === AST_NODE_TYPES.ImportSpecifier &&
      withoutEnding(source.value) === withoutEnding(specifier)
    ) {
      return (fixer) => [fixer.insertTextAfter(last, `, ${importKind === 'type' ? '' : 'type '}${type}`)];
    }
  }
  return newImport(sourceCode, type, specifier);
}
