// The companion that `--validate` adds to a bare brand.
import ts from '#typescript';
import type { Rejection } from '../../analysis/types/rejection.js';
import type { Unit } from '../../concepts/units.js';
import { wordsOf } from '../../concepts/words.js';
import { kindNamed, type ConceptKind } from '../../kinds/index.js';
import type { Recipe } from '../../kinds/kind.js';
import { patternPiece, readPattern } from '../../kinds/pattern.js';
import { replacement } from '../changes.js';
import type { FileStyle } from '../file-style.js';
import { assemble } from './assemble.js';
import { keepOnly } from './prune.js';
import { finish, type BrandSpec } from './render.js';
import { rewrite } from './template.js';

/** A function of the project's own. The module that gets the companion must have it in scope. */
export interface Validator {
  /** How it is called, such as `isUserId` or `Users.checkId`. */
  readonly callee: string;
  /** What it throws reaches the caller as it is. */
  readonly rejection: Rejection;
}

export interface ParserSpec extends BrandSpec {
  readonly kind?: ConceptKind | undefined;
  readonly unit?: Unit | undefined;
  readonly pattern?: string | undefined;
  readonly validator?: Validator | undefined;
  readonly target?: ts.ScriptTarget | undefined;
}

/** The kind's own check, unless the project has a better one. */
function recipeOfParser(spec: ParserSpec): Recipe {
  const { primitive, pattern, validator, target } = spec;
  const kind = kindNamed(spec.kind ?? 'id');
  const fits = kind.primitives[0] === primitive && (pattern === undefined || kind.takesPattern);
  if (fits && !validator && kind.checksFormat?.(spec))
    return { template: kind.name, primitive, ...kind.recipe?.(spec) };

  const refuses = validator?.rejection.refuses?.(`${validator.callee}(value)`);
  const sections = [
    pattern === undefined ? '' : 'pattern',
    validator ? (refuses === undefined ? 'assertion' : 'predicate') : '',
  ].filter(Boolean);
  if (sections.length === 0 && primitive !== 'bigint')
    sections.push(primitive === 'string' ? 'nonEmpty' : 'finite');
  const pieces = {
    ...patternPiece(pattern === undefined ? undefined : readPattern(pattern), target),
    '!projectPredicate(value)': refuses ?? '',
    projectAssertion: validator?.callee ?? '',
  };
  return { primitive, sections, pieces };
}

/** A check ends by returning the canonical form. This one judges the value as it is, and returns that. */
function keepingValue(code: string): string {
  return rewrite(code, (node) => {
    const isCheck = ts.isFunctionDeclaration(node) && node.name?.text === 'check';
    const last = isCheck ? node.body?.statements.at(-1) : undefined;
    if (!last) return undefined;
    const start = code.slice(node.getStart(), last.getStart()).replace('value.trim()', 'value');
    return replacement(node, `${start}return value;\n}`);
  });
}

/** Names a module's helpers after its type. */
function withOwnNames(code: string, type: string): string {
  const prefix = wordsOf(type).join('_').toUpperCase();
  const constants = Array.from(code.matchAll(/^const ([A-Z_]+) =/gm), ([, name = '']) => name);
  const names = new Map([
    ['check', `checkRaw${type}`],
    ['Absent', `No${type}`],
    ...constants.map((name) => [name, `${prefix}_${name}`] as const),
  ]);
  return rewrite(code, (node) => {
    const name = ts.isIdentifier(node) ? names.get(node.text) : undefined;
    return name === undefined ? undefined : replacement(node, name);
  });
}

/**
 * The text to append to a module that declares the brand: a companion with `parse`, `parseOptional` and `is`, which
 * never change a value. It starts with a blank line. Its helpers are named after the type, so one module can hold several.
 */
export function renderParser(spec: ParserSpec, style: FileStyle): string {
  const { template = 'id', sections = [], pieces = {} } = recipeOfParser(spec);
  const code = keepOnly(keepingValue(assemble({ template, style: 'brand', sections })), [
    'parse',
    'parseOptional',
    'is',
  ]);
  return style.lineEnd + withOwnNames(finish(code, spec, pieces, style), spec.type);
}
