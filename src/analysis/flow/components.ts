import ts from '#typescript';
import { symbolAt } from '../../ast/symbols.js';
import { walk } from '../../ast/walk.js';
import type { Tracer } from './shape.js';

function isFromDependency({ checker, project }: Tracer, name: ts.Identifier): boolean {
  const declarations = symbolAt(checker, name)?.declarations ?? [];
  return declarations.every((node) => project.ownershipOf(node.getSourceFile()) === 'dependency');
}

/** `styled(Box)` in `` styled(Box)`…` `` and in `styled(Box)(styles)`. */
function stylerOf(made: ts.Expression): ts.Expression | undefined {
  if (ts.isTaggedTemplateExpression(made)) return made.typeArguments ? undefined : made.tag;
  const isStyling =
    ts.isCallExpression(made) && !made.typeArguments && /^styled[.(]/.test(made.expression.getText());
  return isStyling ? made.expression : undefined;
}

/** Whether a component is styled from a dependency's parts alone. */
function isStyledDependency(tracer: Tracer, name: ts.Identifier): boolean {
  const declaration = symbolAt(tracer.checker, name)?.valueDeclaration;
  const made =
    declaration && ts.isVariableDeclaration(declaration) && !declaration.type && declaration.initializer;
  const styler = made && stylerOf(made);
  if (!styler) return false;
  let hasOwnPart = false;
  walk(styler, (node) => {
    if (ts.isPropertyAccessExpression(node) && ts.isIdentifier(node.expression)) {
      hasOwnPart ||= !isFromDependency(tracer, node.expression);
      return false;
    }
    hasOwnPart ||= ts.isTypeNode(node) || (ts.isIdentifier(node) && !isFromDependency(tracer, node));
    return true;
  });
  return !hasOwnPart;
}

/**
 * Whether none of an element's props is declared by the project. Resolving the props of polymorphic components
 * is the slowest thing that tracing could ask of the compiler, and would find nothing to retype.
 */
function hasOnlyForeignProps(tracer: Tracer, { tagName, typeArguments }: ts.JsxOpeningLikeElement): boolean {
  if (!ts.isIdentifier(tagName) || typeArguments) return false;
  return (
    /^[a-z]/.test(tagName.text) || isFromDependency(tracer, tagName) || isStyledDependency(tracer, tagName)
  );
}

/** The type of an element's props, if the project may declare any of them. */
export function ownPropsOf(tracer: Tracer, element: ts.JsxOpeningLikeElement): ts.Type | undefined {
  if (hasOnlyForeignProps(tracer, element)) return undefined;
  const { checker } = tracer;
  // Resolving an element checks all of its children, which only generic and overloaded components need.
  const [only, ...others] = checker.getTypeAtLocation(element.tagName).getCallSignatures();
  const props = only && others.length === 0 && !only.typeParameters ? only.parameters[0] : undefined;
  return props ? checker.getTypeOfSymbol(props) : checker.getContextualType(element.attributes);
}
