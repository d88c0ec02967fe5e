import type ts from '#typescript';
import type { Primitive } from '../concepts/primitive.js';
import type { ConceptKind } from '../configs/record.js';
import type { TypeStyle } from '../edits/render/assemble.js';
import { UserError } from '../user-error.js';
import { compositePieces } from './composite/parts.js';
import { patternPiece, readPattern } from './pattern.js';

export interface TypeSpec {
  readonly type: string;
  readonly kind: ConceptKind;
  readonly style?: TypeStyle | undefined;
  readonly pattern?: string | undefined;
  readonly min?: number | undefined;
  readonly max?: number | undefined;
  /** For a brand, the only members that its companion gets, besides those that they call. */
  readonly members?: readonly string[] | undefined;
  /** For a brand whose module declares the type already: the text is the rest, and starts with a blank line. */
  readonly isAppended?: boolean | undefined;
  /** For an instant: the duration type that it adds and subtracts, and how its module imports that. */
  readonly duration?: { readonly type: string; readonly specifier: string } | undefined;
  /** For a duration that a migration brings in: `fromSeconds` and its like take any number, as the old code did. */
  readonly trustsCounts?: boolean | undefined;
  /** Set where the project has neither the DOM's types nor Node's. */
  readonly declaresUrl?: boolean | undefined;
  readonly target?: ts.ScriptTarget | undefined;
}

/** How a kind is made from its template. */
interface KindRecipe {
  readonly template: string;
  readonly primitive: Primitive;
  readonly sections?: readonly string[];
  /** Text of the template, and what takes its place. */
  readonly pieces?: Readonly<Record<string, string>>;
  readonly header?: string;
  /** Set where the template is a whole module, the same in either style. */
  readonly standsAlone?: true;
}

function trustingPieces({ type }: TypeSpec): Record<string, string> {
  const scaled = [
    'count / 1e6',
    'count / 1e3',
    'count * SECOND',
    'count * MINUTE',
    'count * HOUR',
    'count * DAY',
  ];
  return {
    '  fromNanoseconds:':
      '  // These take any number, Infinity included. `parse` is the one that checks.\n  fromNanoseconds:',
    'Subject.parse(count)': `count as ${type}`,
    ...Object.fromEntries(scaled.map((value) => [`Subject.parse(${value})`, `(${value}) as ${type}`])),
  };
}

function boundedNumber({ type, kind, min = -Infinity, max = Infinity }: TypeSpec): KindRecipe {
  if (!(min < max))
    throw new UserError(
      `No range lies between --min ${min} and --max ${max}. Give ${type} a --min below its --max.`,
    );
  const sections = kind === 'id' ? ['integer'] : Number.isFinite(max - min) ? ['real', 'cyclic'] : ['real'];
  const pieces = { 'MIN = 0': `MIN = ${min}`, 'MAX = 1': `MAX = ${max}` };
  return { template: 'number', primitive: 'number', sections, pieces };
}

function refuseUnusedFlags({ kind, pattern, min, max }: TypeSpec): void {
  const hasBounds = min !== undefined || max !== undefined;
  if (pattern !== undefined && hasBounds) {
    throw new UserError('--pattern is for text, and --min and --max are for numbers. Drop one or the other.');
  }
  if (pattern !== undefined && !['id', 'code', 'composite'].includes(kind)) {
    throw new UserError(
      `The kind ${kind} takes no --pattern. Drop it, or choose --kind id, code or composite.`,
    );
  }
  if (hasBounds && !['id', 'number'].includes(kind)) {
    throw new UserError(
      `The kind ${kind} takes no --min or --max. Drop them, or choose --kind number or id.`,
    );
  }
}

export function recipeFor(spec: TypeSpec): KindRecipe {
  refuseUnusedFlags(spec);
  const { kind } = spec;
  const pattern =
    spec.pattern === undefined ? undefined : readPattern(spec.pattern, kind === 'code' ? ['i'] : []);
  switch (kind) {
    case 'id':
    case 'code': {
      if (spec.min !== undefined || spec.max !== undefined) return boundedNumber(spec);
      const sections = [pattern ? 'pattern' : 'nonEmpty'];
      return { template: kind, primitive: 'string', sections, pieces: patternPiece(pattern, spec.target) };
    }
    case 'composite':
      return {
        template: kind,
        primitive: 'string',
        pieces: { ...compositePieces(pattern), ...patternPiece(pattern, spec.target) },
      };
    case 'number':
      return boundedNumber(spec);
    case 'uuid':
    case 'email':
    case 'path':
      return { template: kind, primitive: 'string' };
    case 'url':
      return { template: kind, primitive: 'string', sections: spec.declaresUrl ? ['declareUrl'] : [] };
    case 'duration':
      return { template: kind, primitive: 'number', pieces: spec.trustsCounts ? trustingPieces(spec) : {} };
    case 'instant': {
      const { type, specifier } = spec.duration ?? { type: 'Duration', specifier: './duration.js' };
      const header = `import { ${type} } from ${JSON.stringify(specifier)};`;
      return { template: kind, primitive: 'number', pieces: { Span: type }, header };
    }
    case 'html':
      return { template: 'html', primitive: 'string', standsAlone: true };
    case 'validation-result':
      return { template: kind, primitive: 'string', standsAlone: true };
  }
}
