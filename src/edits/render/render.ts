import ts from '#typescript';
import { walk } from '../../ast/walk.js';
import type { Primitive } from '../../concepts/primitive.js';
import { kindNamed, KINDS, type ConceptKind } from '../../kinds/index.js';
import type { Kind, Recipe, TypeOptions } from '../../kinds/kind.js';
import { UserError } from '../../user-error.js';
import type { FileStyle } from '../file-style.js';
import { assemble } from './assemble.js';
import { keepOnly } from './prune.js';
import { restyle } from './restyle.js';
import { fillIn, parseCode, readTemplate } from './template.js';

export interface TypeSpec extends TypeOptions {
  readonly kind: ConceptKind;
}

export interface BrandSpec {
  readonly type: string;
  readonly primitive: Primitive;
}

/** Refuses a name that the generated code has another use for. */
function checkNameIsFree(code: string, type: string): void {
  walk(parseCode(code), (node) => {
    if (!ts.isIdentifier(node) || node.text !== type || /^(Subject|Primitive|Span)$/.test(type)) return;
    throw new UserError(
      `The generated code needs the name ${type} for something else. Choose a more specific one, such as User${type}.`,
    );
  });
}

/** Gives assembled code its type's name, its pieces and the project's style. */
export function finish(
  code: string,
  { type, primitive }: BrandSpec,
  pieces: Readonly<Record<string, string>>,
  style: FileStyle,
): string {
  checkNameIsFree(code, type);
  const forNumbers = {
    "'string'": `'${primitive}'`,
    'must be a string': `must be a ${primitive}`,
    'PATTERN.test(value)': 'PATTERN.test(String(value))',
    'toString(): string {\n    return this.value;': 'toString(): string {\n    return String(this.value);',
  };
  const marker = `{ readonly __brand: { readonly ${type}: true } }`;
  const onOneLine = { '{\n  readonly __brand: { readonly Subject: true };\n}': marker };
  const isShort = `export type ${type} = ${primitive} & ${marker};`.length <= 80;
  const all = { ...pieces, ...(isShort && onOneLine), ...(primitive !== 'string' && forNumbers) };
  return restyle(fillIn(code, { ...all, Subject: type, Primitive: primitive }), style);
}

/** A module that holds the branded type and nothing else, so that it emits no JavaScript. */
export function renderBareBrand(spec: BrandSpec, style: FileStyle): string {
  const [declaration = ''] = readTemplate('templates/brand', ['type']).split('// #kind');
  return finish(declaration, spec, { '// #summary': '' }, style);
}

/** `a`, `a or b`, `a, b or c`. */
const anyOf = (kinds: readonly Kind[]): string =>
  kinds
    .map(({ name }) => name)
    .join(', ')
    .replace(/, (?=[^,]*$)/, ' or ');

function refuseUnusedFlags({ kind, pattern, min, max }: TypeSpec): void {
  const hasBounds = min !== undefined || max !== undefined;
  if (pattern !== undefined && hasBounds) {
    throw new UserError('--pattern is for text, and --min and --max are for numbers. Drop one or the other.');
  }
  if (pattern !== undefined && !kindNamed(kind).takesPattern) {
    const others = anyOf(KINDS.filter(({ takesPattern }) => takesPattern));
    throw new UserError(`The kind ${kind} takes no --pattern. Drop it, or choose --kind ${others}.`);
  }
  if (hasBounds && !kindNamed(kind).takesBounds) {
    const others = anyOf(KINDS.filter(({ takesBounds }) => takesBounds).toReversed());
    throw new UserError(`The kind ${kind} takes no --min or --max. Drop them, or choose --kind ${others}.`);
  }
}

/** The whole module of a semantic type. */
export function renderType(spec: TypeSpec, style: FileStyle): string {
  refuseUnusedFlags(spec);
  const kind = kindNamed(spec.kind);
  const recipe: Recipe = kind.recipe?.(spec) ?? { primitive: kind.primitives[0] ?? 'string' };
  const { template = kind.name, primitive, sections = [], pieces = {}, header = '' } = recipe;
  const typeStyle = spec.style ?? 'brand';
  const frameSections = [spec.isAppended ? '' : 'type', primitive === 'number' ? 'numeric' : ''];
  const code = kind.isClass
    ? readTemplate(`kinds/${template}/template`)
    : assemble({ template, style: typeStyle, sections: [...frameSections, ...sections] });
  const wanted = spec.members && typeStyle === 'brand' && !kind.isClass ? keepOnly(code, spec.members) : code;
  const text = finish(
    `// #header\n\n${wanted}`,
    { type: spec.type, primitive },
    { ...pieces, '// #header': header },
    style,
  );
  return spec.isAppended ? style.lineEnd + text : text;
}
