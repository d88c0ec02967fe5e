import { code } from './code/index.js';
import { composite } from './composite/index.js';
import { duration } from './duration/index.js';
import { email } from './email/index.js';
import { html } from './html/index.js';
import { id } from './id/index.js';
import { instant } from './instant/index.js';
import { money } from './money/index.js';
import { number } from './number/index.js';
import { path } from './path/index.js';
import { phone } from './phone/index.js';
import { url } from './url/index.js';
import { uuid } from './uuid/index.js';
import { validationResult } from './validation-result/index.js';
import type { Kind } from './kind.js';

/** Where two kinds recognise one name, the earlier one has it. */
export const KINDS = [
  id,
  uuid,
  phone,
  code,
  composite,
  money,
  number,
  email,
  path,
  duration,
  instant,
  url,
  html,
  validationResult,
] as const;

export type ConceptKind = (typeof KINDS)[number]['name'];

export const CONCEPT_KINDS: readonly ConceptKind[] = KINDS.map(({ name }) => name);

export const kindNamed = (name: ConceptKind): Kind<ConceptKind> =>
  KINDS.find((kind) => kind.name === name) ?? id;
