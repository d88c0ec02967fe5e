import { findClusters, MIN_CLUSTER_SIZE } from '../../kinds/clusters.js';
import { createRule } from '../setup/create-rule.js';
import { EXEMPTION_OPTIONS, exemptionsOf, optionsSchema, type CommonOptions } from '../setup/options.js';
import { listOf } from '../syntax/quoting.js';
import { utilityFunctionsOf } from './signatures.js';

interface Options extends Omit<CommonOptions, 'names'> {
  readonly minFunctions?: number;
}

export const noUtilityCluster = createRule<'cluster', [Options]>({
  name: 'no-utility-cluster',
  meta: {
    type: 'suggestion',
    docs: {
      description: 'Disallow groups of utility functions that do the work of a missing type',
      recommended: 'warn',
    },
    messages: {
      cluster:
        '{{functions}} all work on one concept held in a plain {{primitive}}, and nothing makes a caller use them. Move them into one type, `{{type}}`: `npx primitive-obsession extract {{type}}`.',
    },
    defaultOptions: [{ minFunctions: MIN_CLUSTER_SIZE }],
    schema: optionsSchema({
      minFunctions: { type: 'integer', minimum: 2, description: 'How many functions make a cluster.' },
      ...EXEMPTION_OPTIONS,
    }),
  },
  create(context, [options]) {
    return {
      Program(): void {
        const exemptions = exemptionsOf(context, options);
        const functions = utilityFunctionsOf(context).filter(({ name }) => !exemptions.ignoresName(name));
        for (const { type, primitive, members } of findClusters(functions, options.minFunctions)) {
          const [first] = members;
          if (!first || exemptions.ignoresName(type) || exemptions.ignoresType(type)) continue;
          const data = { type, primitive, functions: listOf(members.map(({ signature }) => signature.name)) };
          context.report({ node: first.signature.identifier, messageId: 'cluster', data });
        }
      },
    };
  },
});
