import ts from '#typescript';
import { pathOf } from '../../project/project.js';
import type { NewLine } from '../../edits/import-editor.js';
import { FilePath, RelativePath } from '../../files/file-path.js';
import { quoted, type FileStyle } from '../../edits/file-style.js';
import { packageFolderAt, specifierFor } from '../../edits/project-specifiers.js';
import { importedFileOf, isTypeImport, specifierOf } from './dependencies.js';
import { safeOriginOf } from './move.js';
import type { Scope } from './naming.js';
import { importBindingsOf, importOf, type ImportBinding } from './pieces.js';
import type { Subject } from './subject.js';

/** The imports that moved code takes along, spelled for the type's module. */
export class CopiedImports {
  /** For each start and end of a statement, such as `import type` and `from './a'`, the names between them. */
  private readonly statements = new Map<
    string,
    { keyword: string; from: string; specifier: string; isList: boolean; names: string[] }
  >();
  private readonly names = new Map<string, string>();

  constructor(
    private readonly subject: Subject,
    private readonly scope: Scope,
    private readonly style: FileStyle,
  ) {
    for (const statement of subject.existingModule?.statements.filter(ts.isImportDeclaration) ?? []) {
      for (const binding of importBindingsOf(statement)) {
        if (!ts.isTypeOnlyImportDeclaration(binding))
          this.names.set(this.identityOf(binding), binding.name?.text ?? '');
      }
    }
  }

  /** Returns what the imported thing is called in the module. */
  add(binding: ImportBinding): string {
    const identity = this.identityOf(binding);
    const known = this.names.get(identity);
    if (known !== undefined) return known;
    const name = this.scope.keep(binding, binding.name?.text ?? '');
    this.names.set(identity, name);

    const { project } = this.subject;
    const isList = ts.isImportSpecifier(binding);
    const exported = isList ? (binding.propertyName ?? binding.name).getText() : '';
    const text = ts.isNamespaceImport(binding)
      ? `* as ${name}`
      : isList && exported !== name
        ? `${exported} as ${name}`
        : name;
    // Only `import type` is sure to be erased, so the project's own files, which could lead back, get that form.
    const isInline = isList && binding.isTypeOnly && !importedFileOf(project, binding);
    const keyword = isTypeImport(project, binding) && !isInline ? 'import type' : 'import';
    const attributes = importOf(binding).attributes?.getText();
    const specifier = this.specifierFor(binding);
    const from = `from ${quoted(specifier, this.style)}${attributes ? ` ${attributes}` : ''}`;
    const key = [keyword, from, isList || text].join();
    const statement = this.statements.get(key) ?? { keyword, from, specifier, isList, names: [] };
    statement.names.push(isInline ? `type ${text}` : text);
    this.statements.set(key, statement);
    return name;
  }

  lines(): NewLine[] {
    const { bracePadding: pad, semicolon } = this.style;
    return [...this.statements.values()].map(({ keyword, from, specifier, isList, names }) => {
      const bare = (name: string): string => name.replace(/^type /, '');
      const sorted = names.toSorted((a, b) => bare(a).localeCompare(bare(b), 'en'));
      const clause = isList ? `{${pad}${sorted.join(', ')}${pad}}` : names.join();
      return { specifier, isType: keyword !== 'import', text: `${keyword} ${clause} ${from}${semicolon}` };
    });
  }

  private identityOf(binding: ImportBinding): string {
    const exported = ts.isImportSpecifier(binding)
      ? (binding.propertyName ?? binding.name).text
      : binding.kind;
    return `${importedFileOf(this.subject.project, binding)?.fileName ?? specifierOf(binding)} ${exported}`;
  }

  private specifierFor(binding: ImportBinding): string {
    const { project, module } = this.subject;
    const sourceFile = binding.getSourceFile();
    const origin = safeOriginOf(this.subject, binding);
    if (typeof origin === 'object') return specifierFor(project, module, pathOf(origin));
    const [written, imported] = [specifierOf(binding), importedFileOf(project, binding)];
    const staysInPackage = packageFolderAt(project, module) === packageFolderAt(project, pathOf(sourceFile));
    if (imported && !staysInPackage) return specifierFor(project, module, pathOf(imported));
    if (!written.startsWith('.')) return written;
    const target = FilePath.resolve(FilePath.parent(pathOf(sourceFile)), written);
    const relative = RelativePath.between(FilePath.parent(module), target);
    return /^\.\.(\/|$)/.test(relative) ? relative : `./${relative}`;
  }
}
