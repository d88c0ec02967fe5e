import { oncePerName } from '../../concepts/memo.js';
import { FilePath } from '../../files/file-path.js';
import { readText } from '../../files/source-text.js';
import type { Place } from '../../planner/plan/index.js';
import { counted } from '../terminal.js';
import { lineHashOf } from './line-hashes.js';
import { CANNOT_MOVE, pathOf, percentBranded, type Reporter } from './view.js';

const DOCS = 'https://unpkg.com/eslint-plugin-primitive-obsession/docs';

const RULES = {
  'no-mixed-ids': {
    level: 'error',
    text: "One entity's id where another's belongs",
    description:
      'The id of one entity is passed, stored or compared as the id of another. Both are plain values, so it compiles.',
    help: 'Use the id that is meant. If the two names stand for one entity, list them under `synonyms` in primitive-obsession.json.',
    page: 'rules/no-mixed-ids',
  },
  'no-mixed-units': {
    level: 'error',
    text: 'A number in one unit where another belongs',
    description: 'A number is used in another unit than it is in, such as seconds for milliseconds.',
    help: 'Convert the number. If a name misleads, change it or list it under `ignoreNames` in primitive-obsession.json.',
    page: 'rules/no-mixed-units',
  },
  'primitive-concept': {
    level: 'note',
    text: 'A concept held in a plain string or number',
    description:
      'A concept such as an id or a duration is declared as a plain string or number, so any other can take its place.',
    help: 'Run the `brand` command in the message to give it a type.',
    page: 'scan',
  },
  'no-utility-cluster': {
    level: 'note',
    text: 'Functions that do the work of a missing type',
    description:
      'Several functions check, parse or format the same kind of string or number, which a type of its own could do.',
    help: 'Run the `extract` command in the message to move the functions onto a type.',
    page: 'rules/no-utility-cluster',
  },
} as const;

/** Empty for a file that has gone since it was scanned. */
function textOf(file: FilePath): string {
  try {
    return readText(file);
  } catch {
    return '';
  }
}

/** A declaration's place has only a start, so it ends with the word there. */
function endColumnIn(text: string, { line, column }: Place): number {
  const rest = text.split(/\r\n?|\n/, line)[line - 1]?.slice(column - 1) ?? '';
  return column + (/^['"#]?[\p{L}\p{N}_$]+['"]?/u.exec(rest)?.[0].length ?? 1);
}

/** A result for each bug, and one for each unfinished concept and each cluster rather than each declaration. */
export const asSarif: Reporter = (report, view) => {
  const sourceOf = oncePerName((file) => textOf(FilePath.resolve(report.root, file)));
  const seen = new Map<string, number>();
  /** GitHub merges the results of one rule that share a fingerprint, so further ones on a line are numbered. */
  const fingerprintOf = (rule: string, { file, line }: Place): string => {
    const hash = lineHashOf(sourceOf(file), line);
    const key = JSON.stringify([rule, file, hash]);
    const earlier = seen.get(key) ?? 0;
    seen.set(key, earlier + 1);
    return earlier === 0 ? hash : `${hash}.${earlier}`;
  };
  const locationOf = (place: Place & { endLine?: number; endColumn?: number }): object => ({
    physicalLocation: {
      artifactLocation: {
        uri: pathOf(place, report, view).split('/').map(encodeURIComponent).join('/'),
        uriBaseId: '%SRCROOT%',
      },
      region: {
        startLine: place.line,
        startColumn: place.column,
        endLine: place.endLine ?? place.line,
        endColumn: place.endColumn ?? endColumnIn(sourceOf(place.file), place),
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
            partialFingerprints: { primaryLocationLineHash: fingerprintOf(rule, first) },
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
  const rules = Object.entries(RULES).map(([id, { level, text, description, help, page }]) => ({
    id,
    shortDescription: { text },
    fullDescription: { text: description },
    help: { text: `${help} See ${DOCS}/${page}.md` },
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
