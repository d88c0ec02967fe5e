// Puts each fixture of the rules through the rule, `scan` and the command that the rule's message names.
import { describe, expect, test } from 'vitest';
import { planBrand } from '../../src/codemods/brand/index.js';
import { planExtract } from '../../src/codemods/extract/index.js';
import { findSubject } from '../../src/codemods/extract/subject.js';
import { loadProject } from '../../src/project/project.js';
import { scan } from '../../src/scan/index.js';
import { TSCONFIG } from '../cli/run-cli.js';
import { examplesIn, pageOf } from '../docs/rule-pages.js';
import { temporaryFolder } from '../files/temporary-folder.js';
import { lint } from '../rules/declaration-rules.js';
import {
  CLUSTERS,
  LEFT_ALONE,
  NO_CLUSTERS,
  OTHER_CONCEPTS,
  OTHER_USER_IDS,
  USER_ID_FORMS,
} from '../rules/fixtures.js';
import { DIFFERENCES, REFUSED_EXTRACTIONS } from './parity-differences.js';

const RULES = ['no-primitive-id', 'no-primitive-time', 'no-string-url', 'no-primitive-concept'];

/** The commands do not read a rule's options, so examples that set some are left out. */
const examplesOf = (rule: string) =>
  examplesIn(pageOf(rule))
    .map(({ code }) => code)
    .filter((code) => !code.includes('/* eslint'));

const DECLARATIONS = [
  ...USER_ID_FORMS,
  ...OTHER_USER_IDS.map(([code]) => code),
  ...LEFT_ALONE,
  ...OTHER_CONCEPTS.map(([parameters]) => `function f(${parameters}) {}`),
  ...RULES.flatMap(examplesOf),
];

const fileOf = (index: number) => `src/file${index}.ts`;

function projectOf(fixtures: readonly string[]) {
  const files = fixtures.map((code, index) => [fileOf(index), `${code}\nexport {};\n`]);
  return temporaryFolder({ 'tsconfig.json': TSCONFIG, ...Object.fromEntries(files) });
}

/** Each report as `UserId userId`: the type that it asks for, and the declaration's name. */
function reportsOn(code: string) {
  return lint(code, { rules: Object.fromEntries(RULES.map((rule) => [rule, {}])) }).map(
    ({ message, line, column, endColumn }) => {
      const [, type] = /(?:Use (?:a branded|the|one)|URL type, or) (?!standard)(\w+)/.exec(message);
      const underlined = code.split('\n')[line - 1].slice(column - 1, endColumn - 1);
      return `${type} ${/^(?:The result of )?'(.+?)'/.exec(message)?.[1] ?? underlined}`;
    },
  );
}

/** The declaration's name in a label such as `User.id`, `find(id)` or `getId()`. */
const nameIn = (label: string) => /([\w-]+)(?:\(?\))?$/.exec(label)?.[1];

/** For each fixture, what the commands do that its reports would not lead a user to expect. */
function differencesIn(fixtures: readonly string[]) {
  const cwd = projectOf(fixtures);
  const reports = fixtures.map(reportsOn);
  const { concepts } = scan({ cwd });
  const types = new Set([
    ...reports.flat().map((report) => report.split(' ')[0]),
    ...concepts.map(({ type }) => type),
  ]);
  const plans = [...types].map((type) => ({ type, ...planBrand({ cwd, type }).report }));

  return fixtures.flatMap((code, index) => {
    const keysIn = (results, field: string): string[] =>
      results.flatMap((result) =>
        result[field]
          .filter(({ file, branded }) => file === fileOf(index) && !branded)
          .map(({ name }) => `${result.type} ${nameIn(name)}`),
      );
    const reported = reports[index];
    const [listed, retyped, heldBack] = [
      keysIn(concepts, 'declarations'),
      keysIn(plans, 'retyped'),
      keysIn(plans, 'heldBack'),
    ];
    // `scan` lists no concept that the project has only one declaration of.
    const isAlone = (key: string) =>
      reports.flat().filter((other) => other.split(' ')[0] === key.split(' ')[0]).length === 1;
    const differences = [
      ...reported.filter((key) => !listed.includes(key) && !isAlone(key)).map((key) => `scan omits ${key}`),
      // A declaration that `brand` holds back is shown with its reason, so the user is not left guessing.
      ...reported
        .filter((key) => !retyped.includes(key) && !heldBack.includes(key))
        .map((key) => `brand omits ${key}`),
      ...listed
        .filter((key) => !reported.includes(key) && !heldBack.includes(key))
        .map((key) => `scan adds ${key}`),
      ...retyped.filter((key) => !reported.includes(key)).map((key) => `brand adds ${key}`),
    ];
    return differences.length > 0 ? [[code, [...new Set(differences)]]] : [];
  });
}

describe('the declaration rules, scan and brand differ only as listed', () => {
  const expected = new Map(Object.values(DIFFERENCES).flatMap((cases) => Object.entries(cases)));
  // A fixture that declares a concept's type would change what `brand` does to the others.
  const declaresType = (code: string) => /\b(?:type|class) (?:UserId|Duration)\b/.test(code);

  test.each([
    ['fixtures that share a project', DECLARATIONS.filter((code) => !declaresType(code))],
    ...DECLARATIONS.filter(declaresType).map((code) => [code, [code]]),
  ])('%s', (_, fixtures) => {
    const listed = [...expected].filter(([code]) => fixtures.includes(code));
    expect(Object.fromEntries(differencesIn(fixtures))).toEqual(Object.fromEntries(listed));
  });

  test('every listed difference is about a fixture', () => {
    expect([...expected.keys()].filter((code) => !DECLARATIONS.includes(code))).toEqual([]);
  });
});

// Clusters span files, so each fixture needs a project of its own.
test.each([...CLUSTERS, ...NO_CLUSTERS, ...examplesOf('no-utility-cluster')])(
  'no-utility-cluster, scan and extract find the same functions in %s',
  (code) => {
    const cwd = projectOf([code]);
    const reported = lint(code, { rules: { 'no-utility-cluster': {} } }).map(({ message }) => ({
      type: /extract (\w+)/.exec(message)[1],
      names: message.split(' all work')[0].match(/(?<=`)\w+(?=`)/g),
    }));
    const { clusters } = scan({ cwd });
    expect(
      clusters.map(({ type, functions }) => ({ type, names: functions.map(({ name }) => name) })),
    ).toEqual(reported);
    for (const { type, names } of reported) {
      const { members } = findSubject(loadProject({ cwd }), { cwd, type });
      expect(members.map(({ signature }) => signature.name)).toEqual(names);
      const refusal = REFUSED_EXTRACTIONS.get(code);
      if (refusal) expect(() => planExtract({ cwd, type })).toThrow(refusal);
      else expect(planExtract({ cwd, type }).report.notes[0]).toContain(` is now ${type}.`);
    }
  },
);
