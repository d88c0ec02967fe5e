import { wordsOf } from '../../concepts/words.js';
import { CONCEPT_KINDS, type ConceptKind, type RecordedConcept } from '../../configs/record.js';
import type { TypeSpec } from '../../edits/render/render.js';
import { hasNamedGroups } from '../../kinds/composite/parts.js';
import { USUAL_BOUNDS } from '../../kinds/number/index.js';
import { readPattern, termsOf } from '../../kinds/pattern.js';
import { kindOfTypeName } from '../../kinds/type-names.js';
import type { GenerateRequest } from '../../planner/request.js';
import { UserError } from '../../user-error.js';

function inferKind(
  { type, pattern, min, max }: GenerateRequest,
  recorded: ConceptKind | undefined,
): ConceptKind {
  const named = recorded ?? kindOfTypeName(type);
  if (pattern !== undefined) {
    if (hasNamedGroups(readPattern(pattern))) return 'composite';
    return named === 'code' || named === 'phone' ? named : 'id';
  }
  if (min !== undefined || max !== undefined) return named === 'id' ? named : 'number';
  // A `Price` may well have decimals.
  if (named === 'money' && wordsOf(type).at(-1) !== 'money') return 'number';
  if (named) return named;
  throw new UserError(
    `The name ${type} does not say what kind of type it is. Add --kind with one of: ${CONCEPT_KINDS.join(', ')}.`,
  );
}

/** A mask such as `HHHHHHHH-V` is a valid regular expression, but never the one that was meant. */
function refuseMask(pattern: string): void {
  const terms = termsOf(readPattern(pattern).source).slice(1, -1);
  if (terms.some(({ text }) => !/^[\w :/-]$/.test(text))) return;
  throw new UserError(
    `--pattern takes a regular expression, and "${pattern}" would match only itself. ` +
      `Write, for example, '[A-Z]{3}-\\d+', or '(?<hexa>[0-9A-F]{8})-(?<version>\\d+)' for an id with parts.`,
  );
}

/** What to generate: the flags, then what the record knows of the type, then what its name says. */
export function specOf(request: GenerateRequest, recorded: RecordedConcept | undefined): TypeSpec {
  const { type, style, min, max } = request;
  const hasBounds = min !== undefined || max !== undefined;
  const keepsRecorded = !hasBounds && (request.kind ?? recorded?.kind) === recorded?.kind;
  const pattern = request.pattern ?? (keepsRecorded ? recorded?.pattern : undefined);
  if (pattern !== undefined) refuseMask(pattern);
  const kind = request.kind ?? inferKind({ ...request, pattern }, recorded?.kind);
  const usual = kind === 'number' && !hasBounds ? USUAL_BOUNDS.get(wordsOf(type).at(-1) ?? '') : undefined;
  return { type, kind, style, pattern, min, max, ...usual };
}
