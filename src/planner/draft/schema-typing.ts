import ts from '#typescript';
import { schemaIn, schemaSupportOf, valueTypeIn } from '../../analysis/boundaries/schemas.js';
import { brandOf, primitiveOf } from '../../ast/brands.js';
import { unwrapped } from '../../ast/expressions.js';
import { castTo, wrappingEdits } from '../../edits/expression-edits.js';
import { styleOfFileAlone } from '../../edits/file-style.js';
import { quoted, type TextEdit } from '../../edits/text-edit.js';
import { typeAt } from '../../frameworks/schemas/helpers.js';
import type { SchemaEdit, SchemaRequest } from '../../frameworks/schemas/support.js';
import { createSpeller } from './schema-imports.js';
import { defaultsWithin, findPart, withBrand, type FoundPart, type SchemaDefault } from './schema-parts.js';

export type { SchemaRequest };

export interface SchemaTyping {
  readonly library: string;
  /**
   * `types`: the emitted JavaScript stays the same. `code`: it changes, but behaves the same.
   * `validation`: the schema now refuses invalid values, and the companion must be imported as a value.
   */
  readonly changes: 'types' | 'code' | 'validation';
  /** How its check can give the code another value than came in, if it can. */
  readonly changesValue?: 'canonical form' | 'fallback' | undefined;
  readonly edits: readonly TextEdit[];
  /** Additions to the library's import. Several properties can ask for the same one: apply it once. */
  readonly importEdits: readonly TextEdit[];
  /** Whether the edits refer to the type, which must then be imported. `.brand<'UserId'>()` does not. */
  readonly usesType: boolean;
}

/** The line break before a chain's last link, so that a further link gets a line of its own too. */
function gapBeforeLastLink(schema: ts.Expression): string {
  const link = ts.isCallExpression(schema) ? schema.expression : schema;
  if (!ts.isPropertyAccessExpression(link)) return '';
  const gap = link.getSourceFile().text.slice(link.expression.end, link.name.pos);
  return /\r?\n[ \t]*(?=\.$)/.exec(gap)?.[0] ?? '';
}

function textEditsOf({ schema, assertion }: FoundPart, edits: readonly SchemaEdit[]): TextEdit[] {
  const inside: TextEdit[] = [];
  let [before, after] = ['', ''];
  const wrap = (opening: string, closing: string): void =>
    void ([before, after] = [opening + before, after + closing]);
  if (!ts.isLeftHandSideExpression(schema) && edits.some(({ kind }) => kind === 'chain')) wrap('(', ')');
  for (const edit of edits) {
    if (edit.kind === 'replace') inside.push({ start: edit.start, end: edit.end, text: edit.text });
    else if (edit.kind === 'chain') wrap('', gapBeforeLastLink(schema) + edit.calls);
    else if (edit.kind === 'wrap') wrap(edit.before, edit.after);
    else {
      wrap('', edit.types.map((type) => ` as ${type}`).join(''));
      if (ts.isPropertyAccessExpression(schema.parent)) wrap('(', ')');
    }
  }
  const { parent } = schema;
  const key = ts.isShorthandPropertyAssignment(parent) ? `${schema.getText()}: ` : '';
  // An earlier assertion gives way, and so do its parentheses unless another takes its place.
  const hasSpareParentheses =
    assertion && ts.isParenthesizedExpression(assertion.parent) && edits.at(-1)?.kind !== 'assert';
  const outer = hasSpareParentheses ? assertion.parent : (assertion ?? schema);
  return [
    { start: outer.getStart(), end: schema.getStart(), text: key + before },
    ...inside,
    { start: schema.end, end: outer.end, text: after },
  ].filter(({ start, end, text }) => end > start || text !== '');
}

const valueOf = ({ value }: SchemaDefault): ts.Expression =>
  ts.isArrowFunction(value) && !ts.isBlock(value.body) ? value.body : value;

/** The code of a default that a check can compare a value with. Only in its own field is a constant sure to be in scope. */
function codeOf(checker: ts.TypeChecker, given: SchemaDefault, isInField: boolean): string | undefined {
  const value = unwrapped(valueOf(given));
  const isLiteral = ts.isLiteralExpression(ts.isPrefixUnaryExpression(value) ? value.operand : value);
  const isConstant = isInField && value === unwrapped(given.value) && /^[\w$.]+$/.test(value.getText());
  return (isLiteral || isConstant) && primitiveOf(checker.getTypeAtLocation(value))
    ? value.getText()
    : undefined;
}

/** The default of a schema that has the type must have it too. `null` and `[]` do as they are. */
function castDefaults(checker: ts.TypeChecker, { defaults }: FoundPart, type: string): TextEdit[] {
  const casts = defaults.flatMap((given) => {
    const value = valueOf(given);
    const own = checker.getTypeAtLocation(value);
    const result = own.getCallSignatures()[0]?.getReturnType();
    const held = valueTypeIn(checker, checker.getBaseTypeOfLiteralType(result ?? own));
    if (!held || !primitiveOf(held) || brandOf(checker, held)) return [];
    const text = withBrand(checker, result ?? own, type);
    return castTo(value, result ? `() => ${text}` : text);
  });
  return wrappingEdits(casts);
}

/**
 * The edits that give a schema or column the brand, on input and output, so that its readers need no cast.
 * Undefined where it yields no plain primitive, or has the type and whatever check was asked for already.
 */
export function typeSchema(
  checker: ts.TypeChecker,
  declaration: ts.Node,
  request: SchemaRequest,
): SchemaTyping | undefined {
  const { type } = request;
  const [support, value] = [schemaSupportOf(checker, declaration), schemaIn(declaration)];
  const found = support && value && findPart(checker, support, value, type);
  if (!found) return undefined;
  const { schema, isBare } = found;
  const isChecked = ['is', 'safeParse'].some((check) => value.getText().includes(`${type}.${check}`));
  const inner = request.validate ? defaultsWithin(checker, support, schema) : [];
  const innerCodes = inner.map((given) => (given.isFallback ? undefined : codeOf(checker, given, false)));
  // A check that comes after a default must know it, and one after a fallback would refuse what that is there to take.
  const validate = request.validate && support.canValidate && isBare && !innerCodes.includes(undefined);
  const outerCodes = found.defaults.map((given) =>
    given.isFallback ? undefined : codeOf(checker, given, true),
  );
  if (isChecked || (found.isTyped ? !validate : request.isBranded)) return undefined;

  const output = typeAt(checker, schema, support.outputAt);
  if (!output) return undefined;
  const input = typeAt(checker, schema, support.inputAt) ?? output;
  const isList = (side: ts.Type): boolean => checker.isArrayType(side.getNonNullableType());
  const takesSame =
    valueTypeIn(checker, input) === valueTypeIn(checker, output) && isList(input) === isList(output);
  const speller = createSpeller(checker, support, schema);
  const schemaEdits = support.edit({
    checker,
    schema,
    request: { ...request, validate },
    isBare,
    // A brand would take `null` out of the input, and a list is not the primitive.
    takesPrimitive: takesSame && withBrand(checker, input, type).replace(' | undefined', '') === type,
    input: takesSame
      ? withBrand(checker, input, type)
      : checker.typeToString(input, schema, ts.TypeFormatFlags.NoTruncation),
    output: withBrand(checker, output, type),
    defaults: [...innerCodes, ...outerCodes].filter((code) => code !== undefined),
    spell: speller.spell,
    quote: (text) => quoted(text, styleOfFileAlone(schema.getSourceFile())),
  });
  if (!schemaEdits) return undefined;

  const edits = [
    ...textEditsOf(found, schemaEdits),
    ...(found.isTyped ? [] : castDefaults(checker, found, type)),
  ];
  const fallsBack = found.defaults.some(({ isFallback }) => isFallback);
  const changesValue = request.canonicalises ? 'canonical form' : fallsBack ? 'fallback' : undefined;
  const addsCall = schemaEdits.some(({ kind }) => kind === 'chain');
  return {
    library: support.library,
    changes: validate ? 'validation' : addsCall ? 'code' : 'types',
    changesValue: validate ? changesValue : undefined,
    edits,
    importEdits: speller.importEdits(),
    usesType: edits.some(({ text }) => text.replace(/(['"]).*?\1/g, '').includes(type)),
  };
}
