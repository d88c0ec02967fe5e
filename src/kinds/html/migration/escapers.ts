// Which functions make any text safe as markup.
import ts from '#typescript';
import { receiverOf } from '../../../ast/expressions.js';
import { lastNameOf } from '../../../ast/names.js';
import { packageOf } from '../../../ast/packages.js';
import { symbolAt } from '../../../ast/symbols.js';
import { walk } from '../../../ast/walk.js';
import { wordsOf } from '../../../concepts/words.js';

const VERB = /^(esc|escape|encode|saniti[sz]e|purify|xss)$/;
const HTML_PACKAGE =
  /html(?!.*(text|markdown))|purify|xss|entities|^(he|lodash\b.*|underscore|validator|escape-goat|handlebars)$/;
/** These leave no character that could end an element or a quoted attribute, or render a tree that escapes its text. */
const SAFE_RESULTS = /^(toFixed|toPrecision|toISOString|renderToStaticMarkup|renderToString)$/;

/** The module that a callee, or the object that has it, is imported from. This needs no types of it. */
function importedFrom(checker: ts.TypeChecker, callee: ts.Expression): string | undefined {
  const receiver = receiverOf(callee);
  if (receiver) return importedFrom(checker, receiver);
  const declaration = checker.getSymbolAtLocation(callee)?.declarations?.[0];
  const specifier = ts.findAncestor(declaration, ts.isImportDeclaration)?.moduleSpecifier;
  return specifier && ts.isStringLiteral(specifier) ? specifier.text : undefined;
}

/** The project's own escaper writes the entity for `<`, itself or from a table in its file. Its name alone proves nothing. */
export function isOwnEscaper(declaration: ts.Node, name: string): boolean {
  const words = wordsOf(name);
  const isNamed = words.some((word) => VERB.test(word));
  const isAboutHtml =
    words.length === 1 || words.some((word) => /^(html|xml|attr|attribute|text|entities)$/.test(word));
  let replaces = false;
  walk(
    declaration,
    (node) =>
      void (replaces ||= ts.isCallExpression(node) && /^replace/.test(lastNameOf(node.expression) ?? '')),
  );
  const { text } = isAboutHtml ? declaration.getSourceFile() : { text: declaration.getText() };
  return isNamed && replaces && /&lt;|&#(60|x3c|\$\{|['"`])/i.test(text);
}

export function isEscaper(checker: ts.TypeChecker, callee: ts.Expression): boolean {
  const name = lastNameOf(callee) ?? '';
  const declaration = symbolAt(checker, callee)?.valueDeclaration;
  const library = (declaration && packageOf(declaration)) ?? importedFrom(checker, callee) ?? '';
  const isOwn = declaration && !packageOf(declaration) && !declaration.getSourceFile().isDeclarationFile;
  if (isOwn) return isOwnEscaper(declaration, name);
  const words = wordsOf(name);
  const others = words.filter((word) => !VERB.test(word) && !/^(html|xml|filter|expression)$/.test(word));
  const isNamed = words.some((word) => VERB.test(word)) && others.length === 0;
  return SAFE_RESULTS.test(name) || (isNamed && (words.includes('html') || HTML_PACKAGE.test(library)));
}
