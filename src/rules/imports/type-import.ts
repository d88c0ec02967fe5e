import type { TSESTree } from '@typescript-eslint/utils';
import { findVariable } from '@typescript-eslint/utils/ast-utils';
import { oncePerPair } from '../../concepts/memo.js';
import { modulesOf } from '../../configs/record.js';
import { chooseSpecifier } from '../../edits/import-path.js';
import { patternsBetween, type PathPattern } from '../../project/path-patterns.js';
import { FilePath } from '../../files/file-path.js';
import type { AnyContext } from '../setup/create-rule.js';
import { settingsOf } from '../setup/settings.js';
import {
  addImport,
  importsOf,
  isProjectImport,
  lintedFile,
  packageAt,
  type ImportFix,
} from './file-imports.js';
import { textIn, type PackageFiles } from './package-files.js';

/** A package can be imported by its name only from those that depend on it. */
const patternsOf = oncePerPair((from: PackageFiles, to: PackageFiles): PathPattern[] => {
  const isListed = ['dependencies', 'devDependencies', 'peerDependencies'].some(
    (key) => String(to.manifest['name']) in Object(from.manifest[key]),
  );
  return patternsBetween(from, isListed ? to : { ...to, manifest: {} });
});

/** Without a tsconfig to say otherwise, it may: `.js` resolves under every setting. */
function needsExtension(file: FilePath, { manifest, options }: PackageFiles): boolean {
  if (Object.keys(options).length === 0) return true;
  const isModule = /\.m[jt]s$/.test(file) || (manifest['type'] === 'module' && !/\.c[jt]s$/.test(file));
  return isModule && /^node(\d\d|next)$/i.test(String(options['module']));
}

function specifierFor(context: AnyContext, type: string, target: FilePath): string | undefined {
  const importer = lintedFile(context);
  const [from, to] = [packageAt(context, importer), packageAt(context, target)];
  return chooseSpecifier({
    importer,
    target,
    importerFolder: from.folder,
    targetFolder: to.folder,
    needsExtension: needsExtension(importer, from),
    patterns: patternsOf(from, to),
    ownImports: importsOf(context.sourceCode.ast).map(({ source }) => ({
      file: importer,
      specifier: source.value,
    })),
    otherImports: from.sample().imports,
    // A suggestion edits one file, so the entry must export the type already.
    canExport: (entry) => textIn(entry).includes(type) || textIn(entry).includes('export * from'),
  })?.specifier;
}

/**
 * The edits that make a recorded type usable at a node: none if it is imported already.
 * Undefined where the file cannot import the type, or its name means something else there.
 */
export function importOfType(context: AnyContext, type: string, at: TSESTree.Node): ImportFix | undefined {
  const { root, concepts } = settingsOf(context);
  const concept = concepts.find((recorded) => recorded.type === type);
  const modules = modulesOf(concept).map((module) => FilePath.resolve(root, module));
  const file = lintedFile(context);
  const own = modules.filter((module) => packageAt(context, module) === packageAt(context, file));
  const { workspace } = concept ?? {};
  const isDescribedOnly = workspace && packageAt(context, modules[0] ?? file).folder !== workspace.folder;
  const specifier =
    isDescribedOnly && !FilePath.isWithin(file, workspace.folder)
      ? workspace.name
      : [...own, ...modules].map((module) => specifierFor(context, type, module)).find(Boolean);
  if (specifier === undefined) return undefined;

  const { sourceCode } = context;
  const binding = findVariable(sourceCode.getScope(at), type)?.defs[0]?.node;
  if (!binding) return addImport(context, { exported: type, specifier, isType: true });
  const from = importsOf(sourceCode.ast).find((statement) => statement === binding.parent);
  const isOurs =
    from && (isProjectImport(from) || from.source.value.startsWith(workspace?.name ?? specifier));
  return isOurs || from?.source.value === specifier ? () => [] : undefined;
}
