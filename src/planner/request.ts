import type { ConceptKind } from '../configs/record.js';
import type { FilePath } from '../files/file-path.js';

/** What every codemod is told. */
export interface Request {
  readonly type: string;
  /** Where the command was run: relative paths in the request start here. */
  readonly cwd: FilePath;
  /** The tsconfig, if not the nearest one. */
  readonly project?: FilePath | undefined;
  readonly out?: FilePath | undefined;
  readonly onProgress?: ((message: string) => void) | undefined;
}

/** How far a migration goes. */
export interface MigrationRequest extends Request {
  /** For a run of several types: all of them, `type` included. */
  readonly types?: readonly string[] | undefined;
  /** The run takes the id of every entity, and `type` only names it in messages. */
  readonly ids?: boolean | undefined;
  readonly depth?: number | undefined;
  readonly scope?: readonly string[] | undefined;
  readonly validate?: boolean | undefined;
}

export interface BrandRequest extends MigrationRequest {
  readonly names?: readonly string[] | undefined;
  /** Seeds, each `Type.property` or `file:line`. */
  readonly from?: readonly string[] | undefined;
  readonly kind?: ConceptKind | undefined;
  /** `file:line` */
  readonly explain?: string | undefined;
}

export interface ExtractRequest extends MigrationRequest {
  readonly from?: readonly FilePath[] | undefined;
}

export interface GenerateRequest extends Request {
  readonly kind?: ConceptKind | undefined;
  readonly pattern?: string | undefined;
  readonly min?: number | undefined;
  readonly max?: number | undefined;
  readonly style?: 'brand' | 'class' | undefined;
}

/** What follows the command's name when the same types are asked for again. */
export function operandsOf({ type, types = [type], ids }: MigrationRequest): readonly string[] {
  return ids ? ['--ids'] : types;
}
