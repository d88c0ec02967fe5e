import ts from '#typescript';
import type { Boundary } from '../../analysis/boundaries/index.js';
import type { Slot } from '../../analysis/flow/model.js';
import { isExported } from '../../ast/declarations.js';
import { isCompound, withoutParentheses } from '../../ast/expressions.js';
import { textOfName } from '../../ast/names.js';
import { replacement } from '../../edits/changes.js';
import { castRemoval } from '../../edits/expression-edits.js';
import { indentOf, styleOfFile } from '../../edits/file-style.js';
import { endOfLine } from '../../edits/project-imports.js';
import type { Migration } from '../migration.js';
import type { Parser } from './validation-calls.js';
import type { Validation } from './validation-reads.js';

/** A cast such as `as { userId: UserId }`, which an earlier step put there only to brand these properties. */
function brandingCast(
  { typeModule, project }: Migration,
  value: ts.Expression | undefined,
  members: 'every' | 'some',
): ts.AsExpression | undefined {
  if (
    !value ||
    !ts.isAsExpression(value) ||
    project.checker.getTypeAtLocation(value.expression).flags & (ts.TypeFlags.Any | ts.TypeFlags.Unknown)
  )
    return undefined;
  const [own, added] = ts.isIntersectionTypeNode(value.type) ? value.type.types : [undefined, value.type];
  const brandsOnly =
    added &&
    ts.isTypeLiteralNode(added) &&
    added.members[members]((member) => member.getText().includes(typeModule.type));
  return brandsOnly && (!own || ts.isTypeQueryNode(own)) ? value : undefined;
}

/** The variable that takes a slot out of such a cast: `userId` in `const { userId } = params as { userId: UserId }`. */
export function bindingBrandedBy(migration: Migration, { holder }: Slot): ts.BindingElement | undefined {
  const cast = holder.role === 'property' ? ts.findAncestor(holder.node, ts.isExpression) : undefined;
  const variable = brandingCast(migration, cast, 'some')?.parent;
  const pattern = variable && ts.isVariableDeclaration(variable) ? variable.name : undefined;
  return pattern && ts.isObjectBindingPattern(pattern)
    ? pattern.elements.find((element) => textOfName(element.propertyName ?? element.name) === holder.name)
    : undefined;
}

/** `const { userId } = params` becomes `const userId = UserId.parse(params.userId)`. */
function readDirectly(
  element: ts.BindingElement,
  [open, close]: Parser,
  cast: ts.AsExpression | undefined,
): Pick<Validation, 'edits' | 'wrappings'> | undefined {
  const variable = element.parent.parent;
  const property = element.propertyName ?? element.name;
  if (
    !ts.isVariableDeclaration(variable) ||
    variable.type ||
    !variable.initializer ||
    !ts.isIdentifier(property)
  )
    return undefined;
  const expression = cast ? withoutParentheses(cast.expression) : variable.initializer;
  if (element.parent.elements.length > 1 || element.initializer) return undefined;
  const [left, right] = isCompound(expression) || ts.isAsExpression(expression) ? ['(', ')'] : ['', ''];
  const wrapping = { expression, before: open + left, after: `${right}.${property.text}${close}` };
  return { edits: [replacement(element.parent, element.name.getText())], wrappings: [wrapping] };
}

/** Otherwise the raw value gets a name of its own, and is parsed in the next statement. */
function renameAndParse(
  migration: Migration,
  element: ts.BindingElement,
  [open, close]: Parser,
): Pick<Validation, 'edits' | 'wrappings'> | undefined {
  const sourceFile = element.getSourceFile();
  const root = ts.walkUpBindingElementsAndPatterns(element);
  const name = element.name.getText();
  const body = ts.isParameter(root) ? (root.parent as ts.FunctionLikeDeclaration).body : undefined;
  const statement = ts.isParameter(root)
    ? body && ts.isBlock(body)
      ? body.statements[0]
      : undefined
    : root.parent.parent;
  if (!statement || (!body && (!ts.isVariableStatement(statement) || isExported(root)))) return undefined;

  let raw = `raw${name.charAt(0).toUpperCase()}${name.slice(1)}`;
  while ((ts.findAncestor(element, ts.isFunctionLike) ?? sourceFile).getText().includes(raw)) raw += '_';
  const { lineEnd, semicolon } = styleOfFile(migration.project, sourceFile);
  const keyword = body || root.parent.flags & ts.NodeFlags.Const ? 'const' : 'let';
  const offset = body ? statement.pos : endOfLine(statement);
  const text = `${lineEnd}${indentOf(statement)}${keyword} ${name} = ${open}${raw}${close}${semicolon}`;
  const isOnOwnLine = /^[ \t]*(\r?\n|$)/.test(sourceFile.text.slice(offset, offset + 80));
  const renamed = replacement(element.name, element.propertyName ? raw : `${name}: ${raw}`);
  return {
    edits: [renamed, { start: offset, end: offset, text: isOnOwnLine || semicolon ? text : `${text};` }],
    wrappings: [],
  };
}

/** Parses destructured values once, where they are taken out. One without a parser only loses its cast. */
export function parseBindings(
  migration: Migration,
  bindings: ReadonlyMap<ts.BindingElement, { parser?: Parser; boundary: Boundary }>,
): Validation[] {
  const uncast = new Set<ts.Node>();
  return [...bindings].flatMap(([element, { parser, boundary }]) => {
    const root = ts.walkUpBindingElementsAndPatterns(element);
    const value = ts.isVariableDeclaration(root) ? root.initializer : undefined;
    // A cast that also gives another id its type stays.
    const cast = brandingCast(migration, value, 'every');
    const rewrite = parser
      ? (readDirectly(element, parser, cast) ?? renameAndParse(migration, element, parser))
      : { edits: [], wrappings: [], parsesLater: true as const };
    if (!rewrite) return [];
    const removal = cast && !uncast.has(cast) ? castRemoval(cast) : [];
    if (cast) uncast.add(cast);
    return [
      {
        ...rewrite,
        at: element,
        boundary,
        edits: [...rewrite.edits, ...removal],
        replaces: value ? [value] : [],
      },
    ];
  });
}
