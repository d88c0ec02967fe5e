// Whether giving a decorated member or parameter a brand would change what the program does.
import { existsSync } from 'node:fs';
import ts from '#typescript';
import { packageOf } from '../ast/packages.js';
import type { Subproject } from '../project/subprojects.js';
import { oncePerPair } from '../concepts/memo.js';
import { FilePath } from '../files/file-path.js';
import { readText } from '../files/source-text.js';
import { decoratorsOf } from '../frameworks/data-model/members.js';
import { declarationOf } from '../frameworks/data-model/values.js';
import { FRAMEWORKS } from '../frameworks/index.js';
import { asksFor, readManifest } from '../project/manifest.js';
import { pathOf, type Project } from '../project/project.js';
import { subprojectOf } from '../project/resolution.js';

/**
 * What a package's build records for a member of the type `UserId`. Only a compiler that sees the whole program
 * knows that it is a string. One that compiles a file at a time records `Object`.
 */
export type RecordedType =
  | { readonly kind: 'nothing' }
  | { readonly kind: 'primitive' }
  | { readonly kind: 'object'; readonly because: string };

const SINGLE_FILE_PACKAGES = `
  next @swc/jest @swc-node/register @swc-node/jest unplugin-swc swc-loader @vitejs/plugin-react-swc rollup-plugin-swc3
  babel-plugin-transform-typescript-metadata @anatine/esbuild-decorators esbuild-plugin-tsc tsup tsdown @rspack/core
`
  .trim()
  .split(/\s+/);

const SINGLE_FILE_COMMAND =
  /\b(?:swc|babel|esbuild|webpack|rspack|rolldown|ncc|vite|bun (?:run |build |--\w+ )*\S+\.ts|deno|ts-node-transpile-only)(?![\w-])|--transpile-only|\bts-node\S* (?:\S+ )*-T\b|TS_NODE_TRANSPILE_ONLY/;

/** `tsc --noEmit` only checks. */
const WHOLE_PROGRAM_COMMAND =
  /\b(?:tsc|tspc|tsc-watch)\b(?![^&|;]*--(?:noEmit|emitDeclarationOnly))|\bnest (?:build|start)\b|\bts-node\b/;

const SINGLE_FILE_SETTINGS: readonly (readonly [file: string, setting: RegExp])[] = [
  ['.swcrc', /^/],
  // Nest's own webpack configuration only transpiles.
  ['nest-cli.json', /"(?:builder|type)"\s*:\s*"(?:swc|webpack|rspack)"|"webpack"\s*:\s*true/],
  ['project.json', /@(?:nx|nrwl)\/(?:js:swc|webpack|esbuild|rspack|vite:build)|webpack-cli/],
  ['tsconfig.json', /"(?:transpileOnly|swc)"\s*:\s*true/],
  ...['package.json', ...['js', 'cjs', 'mjs', 'ts', 'json'].map((ending) => `jest.config.${ending}`)].map(
    (file) => [file, /isolatedModules["']?\s*:\s*true|@swc\/jest/] as const,
  ),
];

const recordedTypeIn = oncePerPair((project: Project, subproject: Subproject): RecordedType => {
  const { options } = subproject.config;
  if (!options.emitDecoratorMetadata) return { kind: 'nothing' };
  const folder = subproject.packageFolder ?? project.root;
  const textOf = (name: string): string | undefined =>
    [folder, ...(name === 'nest-cli.json' || name === '.swcrc' ? [project.root] : [])]
      .map((place) => FilePath.resolve(place, name))
      .filter((file) => existsSync(file))
      .map(readText)[0];
  const scripts = Object.values((readManifest(folder) ?? readManifest(project.root))?.scripts ?? {}).map(
    String,
  );

  const tool =
    (options.isolatedModules || options.verbatimModuleSyntax ? 'isolatedModules' : undefined) ??
    SINGLE_FILE_SETTINGS.find(
      ([file, setting]) => textOf(file) !== undefined && setting.test(textOf(file) ?? ''),
    )?.[0] ??
    SINGLE_FILE_PACKAGES.find((name) => asksFor(subproject.manifest, name)) ??
    scripts.map((script) => SINGLE_FILE_COMMAND.exec(script)?.[0]).find(Boolean);
  if (tool) return { kind: 'object', because: `its package compiles each file alone (${tool})` };
  const usesTsc =
    textOf('nest-cli.json') !== undefined ||
    /@(?:nx|nrwl)\/js:tsc/.test(textOf('project.json') ?? '') ||
    (!options.noEmit && scripts.some((script) => WHOLE_PROGRAM_COMMAND.test(script)));
  return usesTsc
    ? { kind: 'primitive' }
    : { kind: 'object', because: 'no script shows that tsc builds its package' };
});

/** The one place that decides which build a package uses. Tests count too: they run the same decorators. */
export function recordedTypeAt(project: Project, file: FilePath): RecordedType {
  const subproject = subprojectOf(project.subprojects, file);
  return subproject ? recordedTypeIn(project, subproject) : { kind: 'nothing' };
}

/** The nodes whose decorators make the compiler record the type of a member or a parameter. */
function decoratedAround(checker: ts.TypeChecker, declaration: ts.Node): ts.Node[] {
  const member = ts.isParameter(declaration) ? declaration.parent : declaration;
  if (!ts.isClassElement(member)) return [];
  const parameters = ts.isFunctionLike(member) ? member.parameters : [];
  const accessors = ts.isAccessor(member)
    ? (checker.getSymbolAtLocation(member.name)?.declarations ?? [])
    : [];
  return [ts.isConstructorDeclaration(member) ? member.parent : member, ...parameters, ...accessors];
}

/** Why a brand would change the metadata that a decorator reads, or undefined if it would not. */
export function reasonMetadataChanges(project: Project, declaration: ts.Node): string | undefined {
  const { checker } = project;
  const decorators = decoratedAround(checker, declaration).flatMap(decoratorsOf);
  if (decorators.length === 0) return undefined;
  const recorded = recordedTypeAt(project, pathOf(declaration.getSourceFile()));
  if (recorded.kind !== 'object') return undefined;
  const isUnread = decorators.every((decorator) => {
    const origin = declarationOf(checker, decorator.callee);
    const library =
      origin && FRAMEWORKS.find(({ packages }) => packages.some((name) => packageOf(origin) === name));
    return library?.dataModel?.ignoresMetadata?.(decorator, checker) ?? false;
  });
  return isUnread ? undefined : recorded.because;
}
