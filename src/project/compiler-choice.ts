// Which TypeScript `#typescript` loads. Versions differ in what they accept, so the project's own comes first.
import { createRequire } from 'node:module';
import { UserError } from '../user-error.js';

export type CompilerApi = Record<PropertyKey, unknown>;

interface Installed {
  readonly entry: string;
  /** Such as 509 for 5.9. */
  readonly version: number;
}

const OLDEST = 504;
/** TypeScript 7 has no compiler API. Projects on it may keep that of 6 under the second name. */
const FIRST_WITHOUT_API = 700;
const PACKAGES = ['typescript', '@typescript/typescript6'];

/** TypeScript 7.1 or later, which can check files for us but not answer the planner's other questions. */
export interface NativeCompiler {
  readonly entry: string;
  /** The project has no `typescript` of an earlier version, so this is the one that builds it. */
  readonly isOnlyCompiler: boolean;
}

/** The second name is what version 7 is installed under where `typescript` must stay an earlier one. */
const NATIVE_PACKAGES = ['typescript', '@typescript/native'];

let preferred: Installed | undefined;
let native: NativeCompiler | undefined;

export const nativeCompiler = (): NativeCompiler | undefined => native;

function nativeFor(file: string): NativeCompiler | undefined {
  const requireThere = createRequire(file);
  const resolved = (specifier: string): string | undefined => {
    try {
      return requireThere.resolve(specifier);
    } catch {
      return undefined;
    }
  };
  const [own, beside] = NATIVE_PACKAGES.map((name) => resolved(`${name}/sync`));
  if (own !== undefined) return { entry: own, isOnlyCompiler: true };
  const manifest = resolved('typescript/package.json');
  // `@typescript/typescript6` stands in as `typescript` for tools, and leaves the `tsc` command to version 7.
  const hasTsc = manifest !== undefined && (requireThere(manifest) as { name: string }).name === 'typescript';
  return beside === undefined ? undefined : { entry: beside, isOnlyCompiler: !hasTsc };
}

/** The usable compiler that an import in this file would find. */
function installedFor(file: string): Installed | undefined {
  const requireThere = createRequire(file);
  for (const name of PACKAGES) {
    try {
      const manifest = requireThere(`${name}/package.json`) as { version: string };
      const [major = 0, minor = 0] = manifest.version.split('.').map(Number);
      const version = major * 100 + minor;
      if (version >= OLDEST && version < FIRST_WITHOUT_API)
        return { entry: requireThere.resolve(name), version };
    } catch {
      // It is not installed there under this name.
    }
  }
  return undefined;
}

/**
 * Prefers the compiler of the chosen tsconfig, or else the one that most tsconfigs have, the newest among equals.
 * It has no effect once the compiler is in use.
 */
export function preferCompilerOf(tsconfigs: readonly string[], chosen?: string): void {
  const own = chosen === undefined ? undefined : installedFor(chosen);
  const found = own ? [own] : tsconfigs.flatMap((tsconfig) => installedFor(tsconfig) ?? []);
  const usersOf = ({ version }: Installed): number => found.filter((one) => one.version === version).length;
  [preferred] = found.toSorted((a, b) => usersOf(b) - usersOf(a) || b.version - a.version);
  const natives = (own && chosen !== undefined ? [chosen] : tsconfigs).map(nativeFor);
  const entry = natives.find(Boolean)?.entry;
  native = entry ? { entry, isOnlyCompiler: natives.every((one) => one?.isOnlyCompiler) } : undefined;
}

/** In ESLint, the rules read the parser's nodes, whose kinds are numbered differently in each version. */
function compilerOfParser(): Installed | undefined {
  const loaded = Object.keys(createRequire(__filename).cache);
  const parser = loaded.find((file) => /[\\/]@typescript-eslint[\\/]typescript-estree[\\/]/.test(file));
  return parser === undefined ? undefined : installedFor(parser);
}

export function loadCompiler(): CompilerApi {
  const chosen =
    preferred ??
    compilerOfParser() ??
    installedFor(__filename) ??
    installedFor(`${process.cwd()}/package.json`);
  if (chosen) return createRequire(__filename)(chosen.entry) as CompilerApi;
  throw new UserError(
    'No TypeScript with a compiler API (5.4 to 6.0) is installed, although this package depends on one.\n' +
      'An override of "typescript" in package.json can cause this. Remove it, or install TypeScript 6 as well:\n' +
      // Without the aliases, npm would point the project's tsc at TypeScript 6.
      '  npm install --save-dev typescript@npm:@typescript/typescript6 @typescript/native@npm:typescript@7',
  );
}
