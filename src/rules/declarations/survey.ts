import type { TSESLint, TSESTree } from '@typescript-eslint/utils';
import { conceptOf, type Concept, type KnownConcept } from '../../concepts/concept.js';
import { modulesOf } from '../../configs/record.js';
import { FilePath } from '../../files/file-path.js';
import type { AnyContext } from '../setup/create-rule.js';
import { settingsOf } from '../setup/settings.js';
import { aliasesIn, type Aliases } from './annotations.js';
import { isAuthorsToChange, isMeantToBePlain } from './authorship.js';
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

/** One rule's share of the findings. */
export interface Claim {
  wants(finding: Finding): boolean;
  report(finding: Finding): void;
}

const openSurveys = new WeakMap<TSESTree.Program, Survey>();

/**
 * One reading of a file's declarations, shared by the rules that report on them, so that each is read once and
 * gets one concept and one report. It lasts for one pass over one file.
 */
export class Survey {
  readonly aliases: Aliases;
  readonly #context: AnyContext;
  readonly #known: KnownConcept[];
  readonly #claims: Claim[] = [];
  readonly #aliasFindings: Finding[] = [];
  readonly #aliasesInUse = new Set<string | undefined>();

  private constructor(context: AnyContext) {
    this.#context = context;
    this.#known = [...settingsOf(context).concepts];
    this.aliases = aliasesIn(context.sourceCode.ast);
  }

  /** For a rule's `create`, which runs for every rule before any of them visits a node. Undefined for a `.d.ts` file. */
  static join(context: AnyContext): Survey | undefined {
    if (/\.d\.[cm]?ts$/.test(context.filename)) return undefined;
    const survey = openSurveys.get(context.sourceCode.ast) ?? new Survey(context);
    openSurveys.set(context.sourceCode.ast, survey);
    return survey;
  }

  /** For a rule's `Program` visitor: another pass over the same tree starts afresh. */
  close(): void {
    openSurveys.delete(this.#context.sourceCode.ast);
  }

  /**
   * Enrols a rule, with the names that its options add. The first to enrol gets visitors that report for all of them,
   * so that a node is visited once however many of the rules are on.
   */
  enrol(claim: Claim, added: readonly KnownConcept[]): TSESLint.RuleListener {
    this.#claims.push(claim);
    this.#known.unshift(...added);
    if (this.#claims.length > 1) return {};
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
  claimOn(finding: Finding): Claim | undefined {
    return this.#claims.find((claim) => claim.wants(finding));
  }

  findingFor(declaration: Declaration): Finding | undefined {
    const concept = this.conceptFor(declaration);
    if (!concept) return undefined;
    const { sourceCode, filename } = this.#context;
    const isExempt =
      // JavaScript has defaults, but no way to name a type.
      (declaration.held.leaves.length === 0 && /\.[cm]?jsx?$/.test(filename)) ||
      (concept.family === 'duration' && holdsTimer(declaration.name, sourceCode.text)) ||
      !isAuthorsToChange(declaration, sourceCode.ast) ||
      isMeantToBePlain(declaration, concept.type, (node) => sourceCode.getText(node)) ||
      (declaration.role !== 'alias' && !declaration.held.alias && this.#isModuleOf(concept.type));
    return isExempt ? undefined : { declaration, concept };
  }

  conceptFor(declaration: Declaration): Concept | undefined {
    const { name, held, owner, role } = declaration;
    const siblings = (): string[] => siblingsOf(declaration);
    const { primitive, collection, alias } = held;
    return (
      (alias === undefined ? undefined : conceptOf({ name: alias, primitive }, this.#known)) ??
      conceptOf({ name, primitive, collection, owner, siblings, isResult: role === 'result' }, this.#known)
    );
  }

  #visit(site: DeclarationSite): void {
    const declaration = declarationAt(site, this.aliases);
    const finding = declaration && this.findingFor(declaration);
    const claim = finding && this.claimOn(finding);
    if (!claim) return;
    this.#aliasesInUse.add(finding.declaration.held.alias);
    if (finding.declaration.role === 'alias') this.#aliasFindings.push(finding);
    else claim.report(finding);
  }

  /** An alias is reported where it is used; only one that its own file does not use needs a report of its own. */
  #reportUnusedAliases(): void {
    for (const finding of this.#aliasFindings) {
      if (!this.#aliasesInUse.has(finding.declaration.name)) this.claimOn(finding)?.report(finding);
    }
  }

  #isModuleOf(type: string): boolean {
    const { root, concepts } = settingsOf(this.#context);
    const modules = modulesOf(concepts.find((concept) => concept.type === type));
    const { cwd, filename } = this.#context;
    return modules.some((module) => FilePath.resolve(root, module) === FilePath.resolve(cwd, filename));
  }
}
