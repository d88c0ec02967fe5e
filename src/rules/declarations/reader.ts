import type { TSESLint, TSESTree } from '@typescript-eslint/utils';
import { conceptOf, type Concept, type KnownConcept } from '../../kinds/concept.js';
import { modulesOf } from '../../configs/record.js';
import { FilePath } from '../../files/file-path.js';
import type { AnyContext } from '../setup/create-rule.js';
import { settingsOf } from '../setup/settings.js';
import { aliasesIn, type Aliases } from './annotations.js';
import { isReserved } from './reserved.js';
import { canBeRetyped, shouldStayPrimitive } from './retypable.js';
import { declarationAt, siblingsOf, type Declaration, type DeclarationSite } from './declaration.js';

export interface Finding {
  readonly declaration: Declaration;
  readonly concept: Concept;
}

/** `timeout` is also the usual name for what `setTimeout` returns. */
function holdsTimer(name: string, text: string): boolean {
  if (!/^\w*(?:timeout|interval|debounce)$/i.test(name)) return false;
  const assigned = `\\b${name} = (?:\\w+\\.)?set(?:Timeout|Interval)\\(`;
  return new RegExp(`${assigned}|clear(?:Timeout|Interval)\\(this\\.#?${name}\\)`).test(text);
}

/** A rule, as the reader sees it: which findings it wants, and how it reports one. */
export interface Reporter {
  wants(finding: Finding): boolean;
  report(finding: Finding): void;
}

const readersOfFiles = new WeakMap<TSESTree.Program, DeclarationReader>();

/**
 * Reads a file's declarations for all the rules that report on them, so that `userId: string` is read once and
 * gets one report. A reader lasts for one lint pass over one file.
 */
export class DeclarationReader {
  readonly aliases: Aliases;
  readonly #context: AnyContext;
  readonly #known: KnownConcept[];
  readonly #reporters: Reporter[] = [];
  readonly #aliasFindings: Finding[] = [];
  readonly #aliasesInUse = new Set<string | undefined>();

  private constructor(context: AnyContext) {
    this.#context = context;
    this.#known = [...settingsOf(context).concepts];
    this.aliases = aliasesIn(context.sourceCode.ast);
  }

  /** The file's reader; undefined for a `.d.ts` file. Call it in `create`, which ESLint runs before any visitor. */
  static of(context: AnyContext): DeclarationReader | undefined {
    if (/\.d\.[cm]?ts$/.test(context.filename)) return undefined;
    const reader = readersOfFiles.get(context.sourceCode.ast) ?? new DeclarationReader(context);
    readersOfFiles.set(context.sourceCode.ast, reader);
    return reader;
  }

  /** Call it in a `Program` visitor, so that another pass over the same tree gets a new reader. */
  close(): void {
    readersOfFiles.delete(this.#context.sourceCode.ast);
  }

  /**
   * Adds a rule, with the names that its options add. Only the first rule gets visitors. They report for all,
   * so that a node is visited once however many of the rules are on.
   */
  addReporter(reporter: Reporter, added: readonly KnownConcept[]): TSESLint.RuleListener {
    this.#reporters.push(reporter);
    this.#known.unshift(...added);
    if (this.#reporters.length > 1) return {};
    const visit = (site: DeclarationSite): void => this.#visit(site);
    return {
      Program: () => this.close(),
      TSTypeAnnotation: visit,
      AssignmentPattern: visit,
      PropertyDefinition: visit,
      TSTypeAliasDeclaration: visit,
      'Program:exit': () => this.#reportUnusedAliases(),
    };
  }

  /** The rule that reports a finding, if one does. */
  reporterOf(finding: Finding): Reporter | undefined {
    return this.#reporters.find((reporter) => reporter.wants(finding));
  }

  findingFor(declaration: Declaration): Finding | undefined {
    const concept = this.conceptFor(declaration);
    if (!concept) return undefined;
    const { sourceCode, filename } = this.#context;
    const isExempt =
      // JavaScript has defaults, but no way to name a type.
      (declaration.held.leaves.length === 0 && /\.[cm]?jsx?$/.test(filename)) ||
      (concept.family === 'duration' && holdsTimer(declaration.name, sourceCode.text)) ||
      !canBeRetyped(declaration, sourceCode.ast) ||
      isReserved(declaration, filename, sourceCode) ||
      shouldStayPrimitive(declaration, concept.type, (node) => sourceCode.getText(node)) ||
      (declaration.role !== 'alias' && !declaration.held.alias && this.#isModuleOf(concept.type));
    return isExempt ? undefined : { declaration, concept };
  }

  conceptFor(declaration: Declaration): Concept | undefined {
    const { name, held, owner, role } = declaration;
    const siblings = (): string[] => siblingsOf(declaration);
    const { primitive, collection, alias } = held;
    return conceptOf(
      { name, primitive, collection, alias, owner, siblings, isResult: role === 'result' },
      this.#known,
    );
  }

  #visit(site: DeclarationSite): void {
    const declaration = declarationAt(site, this.aliases);
    const finding = declaration && this.findingFor(declaration);
    const reporter = finding && this.reporterOf(finding);
    if (!reporter) return;
    this.#aliasesInUse.add(finding.declaration.held.alias);
    if (finding.declaration.role === 'alias') this.#aliasFindings.push(finding);
    else reporter.report(finding);
  }

  /** An alias is reported where it is used; only one that its own file does not use needs a report of its own. */
  #reportUnusedAliases(): void {
    for (const finding of this.#aliasFindings) {
      if (!this.#aliasesInUse.has(finding.declaration.name)) this.reporterOf(finding)?.report(finding);
    }
  }

  #isModuleOf(type: string): boolean {
    const { root, concepts } = settingsOf(this.#context);
    const modules = modulesOf(concepts.find((concept) => concept.type === type));
    const { cwd, filename } = this.#context;
    return modules.some((module) => FilePath.resolve(root, module) === FilePath.resolve(cwd, filename));
  }
}
