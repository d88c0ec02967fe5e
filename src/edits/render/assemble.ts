import ts from '#typescript';
import { replacement } from '../changes.js';
import { fillIn, parseCode, readTemplate, rewrite } from './template.js';

export type TypeStyle = 'brand' | 'class';

/** The kind whose template to use, and the sections of it and of the frame to keep. */
export interface Assembly {
  readonly template: string;
  readonly style: TypeStyle;
  readonly sections: readonly string[];
}

interface Operation {
  readonly name: string;
  /** With its line end, or empty. */
  readonly comment: string;
  readonly implementation: ts.ArrowFunction;
}

const WIDTH = 80;

/** The members of the object that a top-level constant holds. */
export function membersOf(
  statement: ts.Statement,
  constant: string,
): readonly ts.ObjectLiteralElementLike[] | undefined {
  const declaration = ts.isVariableStatement(statement)
    ? statement.declarationList.declarations[0]
    : undefined;
  const value = declaration?.name.getText() === constant ? declaration.initializer : undefined;
  const object = value && ts.isAsExpression(value) ? value.expression : value;
  return object && ts.isObjectLiteralExpression(object) ? object.properties : undefined;
}

function splitKind(code: string): { readonly helpers: string; readonly operations: readonly Operation[] } {
  const statement = parseCode(code).statements.find((one) => membersOf(one, 'operations'));
  const operations = ((statement && membersOf(statement, 'operations')) ?? []).flatMap((member) => {
    if (!ts.isPropertyAssignment(member) || !ts.isArrowFunction(member.initializer)) return [];
    const comment = code.slice(member.pos, member.getStart()).trim();
    return [
      {
        name: member.name.getText(),
        comment: comment && `  ${comment}\n`,
        implementation: member.initializer,
      },
    ];
  });
  return {
    helpers: code.slice(0, statement?.pos).replaceAll('export function', 'function').trim(),
    operations,
  };
}

function signature(head: string, parameters: readonly ts.ParameterDeclaration[], tail: string): string {
  const texts = parameters.map((parameter) => parameter.getText());
  const oneLine = `  ${head}(${texts.join(', ')})${tail}`;
  if (oneLine.length <= WIDTH) return oneLine;
  const lastComma = parameters.at(-1)?.dotDotDotToken ? '' : ',';
  return `  ${head}(\n    ${texts.join(',\n    ')}${lastComma}\n  )${tail}`;
}

const isAboutInstance = ({ implementation }: Operation): boolean =>
  implementation.parameters[0]?.type?.getText() === 'Subject';

/** An operation whose first parameter is the type becomes a method; any other becomes a static function. */
function asClassMember(operation: Operation): string {
  const { typeParameters, parameters, type, body } = operation.implementation;
  const generics = typeParameters ? `<${typeParameters.map((one) => one.getText()).join(', ')}>` : '';
  const returns = `: ${type?.getText() ?? 'void'}`;
  const block = ts.isBlock(body) ? body.getText().slice(1) : `\n    return ${body.getText()};\n  }`;
  if (!isAboutInstance(operation)) {
    return `${signature(`static readonly ${operation.name} = ${generics}`, parameters, `${returns} => {`)}${block};`;
  }
  const onThis = block.replaceAll(`unwrap(${parameters[0]?.name.getText() ?? ''})`, 'unwrap(this)');
  return signature(operation.name + generics, parameters.slice(1), `${returns} {`) + onThis;
}

function fillClass(frame: string, operations: readonly Operation[]): string {
  const print = (some: readonly Operation[]): string =>
    some.map((one) => one.comment + asClassMember(one)).join('\n\n');
  return fillIn(frame, {
    '  // #operations': print(operations.filter((operation) => !isAboutInstance(operation))),
    '  // #methods': print(operations.filter(isAboutInstance)),
  });
}

/** An operation named like one of the frame's takes its place. */
function fillCompanion(frame: string, operations: readonly Operation[]): string {
  const print = ({ name, comment, implementation }: Operation): string =>
    `${comment}  ${name}: ${implementation.getText()}`;
  const added = new Set(operations);
  const overridden = rewrite(frame, (node) => {
    const override =
      ts.isPropertyAssignment(node) && operations.find(({ name }) => name === node.name.getText());
    if (!override) return undefined;
    added.delete(override);
    return { start: node.pos, end: node.end, text: `\n\n${print(override)}` };
  });
  return fillIn(overridden, {
    '  // #operations': [...added].map((operation) => `${print(operation)},`).join('\n\n'),
  });
}

/** The module for a kind in a style, in which the type is still called `Subject` and its primitive `Primitive`. */
export function assemble({ template, style, sections }: Assembly): string {
  const kind = readTemplate(`kinds/${template}/template`, [style, ...sections]);
  // The comment on a kind's check describes its values, so it goes on the type.
  const summary = /^\/\*\*.*\n(?=export function check)/m.exec(kind)?.[0] ?? '';
  const { helpers, operations } = splitKind(kind.replace(summary, ''));
  const frame = readTemplate(`templates/${style}`, sections);
  const filled = style === 'class' ? fillClass(frame, operations) : fillCompanion(frame, operations);
  // Next to the type, these need neither their type parameter nor an export.
  const outcomes = readTemplate('templates/outcomes').replace(/^export (?!\w+ Subject)/gm, '');
  const code = `${fillIn(filled, { '// #kind': helpers, '// #summary\n': summary })}\n${outcomes}`.replaceAll(
    '<Subject>',
    '',
  );
  return rewrite(code, (node) => {
    const wrapped =
      ts.isCallExpression(node) && node.expression.getText() === 'unwrap' ? node.arguments[0] : undefined;
    return wrapped && replacement(node, wrapped.getText() + (style === 'class' ? '.value' : ''));
  });
}
