import type { TSESLint } from '@typescript-eslint/utils';
import type { Concept, KnownConcept } from '../../kinds/concept.js';
import type { AnyContext } from '../setup/create-rule.js';
import { exemptionsOf, type CommonOptions } from '../setup/options.js';
import { settingsOf } from '../setup/settings.js';
import { locationOf } from './declaration.js';
import { retypeFix } from './retype.js';
import { DeclarationReader, type Finding } from './reader.js';

/** The messages that every declaration rule has beside its own. */
export const SHARED_MESSAGES = {
  plainAlias:
    '{{alias}} is only another name for {{primitive}}, so it protects nothing: any {{primitive}} passes for it. ' +
    'Use a branded {{type}} type.',
  retype: 'Change the type to {{type}}.',
};

export type SharedMessageId = keyof typeof SHARED_MESSAGES;

interface DeclarationRule<MessageId extends string> {
  readonly options: Omit<CommonOptions, 'names'>;
  /** The concepts that the rule's options add. */
  readonly added: readonly KnownConcept[];
  /** Undefined for a concept that is not this rule's. */
  messageFor(this: void, concept: Concept): MessageId | undefined;
}

/** Names that an option adds, such as `durationNames`. They go to the project's own type of that kind, if it has one. */
export function namesForKind(context: AnyContext, added: KnownConcept): KnownConcept[] {
  if (!added.names?.length) return [];
  const recorded = settingsOf(context).concepts.find(({ kind }) => kind === added.kind);
  return [{ ...added, type: recorded?.type ?? added.type }];
}

/** The visitors of a rule that reports declarations which hold its concepts as primitives. */
export function declarationVisitors<MessageId extends string>(
  context: Readonly<TSESLint.RuleContext<MessageId | SharedMessageId, readonly unknown[]>>,
  { options, added, messageFor }: DeclarationRule<MessageId>,
): TSESLint.RuleListener {
  const reader = DeclarationReader.of(context);
  if (!reader) return {};
  const exemptions = exemptionsOf(context, options);

  function wants({ declaration: { name, held }, concept }: Finding): boolean {
    return (
      messageFor(concept) !== undefined &&
      ![name, held.alias ?? name].some(
        (one) => exemptions.ignoresName(one) || exemptions.ignoresType(concept.type, one),
      )
    );
  }

  function report({ declaration, concept }: Finding): void {
    const { role, name, held } = declaration;
    const alias = role === 'alias' ? name : held.alias;
    const subject = role === 'result' ? `The result of '${name}'` : `'${name}'`;
    const data = { subject, alias, primitive: held.primitive, type: concept.type, unit: concept.unit };
    const fix = retypeFix(context, declaration, concept);
    context.report({
      loc: locationOf(declaration),
      messageId: (alias === undefined && messageFor(concept)) || 'plainAlias',
      data,
      suggest: fix ? [{ messageId: 'retype', data, fix }] : null,
    });
  }

  return reader.addReporter({ wants, report }, added);
}
