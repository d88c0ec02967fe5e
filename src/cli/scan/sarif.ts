import type { Place } from '../../planner/plan/index.js';
import { counted } from '../terminal.js';
import { CANNOT_MOVE, pathOf, percentBranded, type Reporter } from './view.js';

const DOCS = 'https://unpkg.com/eslint-plugin-primitive-obsession/docs';

const RULES = {
  'no-mixed-ids': {
    level: 'error',
    text: "One entity's id where another's belongs",
    page: 'rules/no-mixed-ids',
  },
  'no-mixed-units': {
    level: 'error',
    text: 'A number in one unit where another belongs',
    page: 'rules/no-mixed-units',
  },
  'primitive-concept': { level: 'note', text: 'A concept held in a plain string or number', page: 'scan' },
  'no-utility-cluster': {
    level: 'note',
    text: 'Functions that do the work of a missing type',
    page: 'rules/no-utility-cluster',
  },
} as const;

/** A result for each bug, and one for each unfinished concept and each cluster rather than each declaration. */
export const asSarif: Reporter = (report, view) => {
  const locationOf = (place: Place & { endLine?: number; endColumn?: number }): object => ({
    physicalLocation: {
      artifactLocation: {
        uri: pathOf(place, report, view).split('/').map(encodeURIComponent).join('/'),
        uriBaseId: '%SRCROOT%',
      },
      region: {
        startLine: place.line,
        startColumn: place.column,
        endLine: place.endLine,
        endColumn: place.endColumn,
      },
    },
  });
  const result = (rule: keyof typeof RULES, text: string, [first, ...others]: readonly Place[]): object[] =>
    first
      ? [
          {
            ruleId: rule,
            level: RULES[rule].level,
            // Brackets would start a link, and braces a placeholder.
            message: { text: text.replace(/[[\]]/g, '\\$&').replace(/[{}]/g, '$&$&') },
            locations: [locationOf(first)],
            relatedLocations: others.map((other, index) => ({ id: index + 1, ...locationOf(other) })),
          },
        ]
      : [];

  const results = [
    ...report.suspectedBugs.flatMap((bug) => result(bug.rule, bug.message, [bug])),
    ...report.concepts.flatMap((concept) => {
      const { type, declarations, files, command, note } = concept;
      const size = `${counted(declarations.length, 'declaration')} in ${counted(files, 'file')}`;
      const text = `${type} has ${size}, ${percentBranded(concept)}% of them branded${command ? `. Next: \`${command}\`` : `; ${note}.`}`;
      return (command ?? note)
        ? result('primitive-concept', text, declarations.filter(({ branded }) => !branded).slice(0, 1))
        : [];
    }),
    ...report.clusters.flatMap(({ type, functions, command }) => {
      const text = `${counted(functions.length, 'function')} do the work of a type ${type}. ${command ? `Next: \`${command}\`` : CANNOT_MOVE}`;
      return result('no-utility-cluster', text, functions);
    }),
  ];
  const rules = Object.entries(RULES).map(([id, { level, text, page }]) => ({
    id,
    shortDescription: { text },
    defaultConfiguration: { level },
    helpUri: `${DOCS}/${page}.md`,
  }));
  const driver = {
    name: 'primitive-obsession',
    version: view.toolVersion,
    informationUri: `${DOCS}/scan.md`,
    rules,
  };
  const log = {
    $schema: 'https://json.schemastore.org/sarif-2.1.0.json',
    version: '2.1.0',
    runs: [{ tool: { driver }, columnKind: 'utf16CodeUnits', results }],
  };
  return `${JSON.stringify(log, undefined, 2)}\n`;
};
