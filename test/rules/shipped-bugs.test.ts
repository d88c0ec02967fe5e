// Bugs that public projects shipped and fixed, restated in new code. `bug.ts` marks the faulty line.
import { readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { beforeAll, expect, test } from 'vitest';
import { plugin } from '../../src/plugin.js';
import { lintInMemory } from './lint-in-memory.js';

const FOLDER = path.join(import.meta.dirname, 'fixtures/shipped-bugs');
const RULES = ['no-mixed-units', 'no-url-string-ops', 'no-text-comparison'];

/** Where the preset is another than `recommended-type-checked`. */
const PRESETS = { 'unit-jwt-expires-in-string': 'strict' };
/** Neither its names nor its types say that the numbers are angles. */
const MISSED = 'unit-radians-for-degrees';

/** The same code with all between "Elsewhere in the project" and the last export in another module. */
function splitUp(code: string, name: string) {
  const [start, end] = [code.indexOf('// Elsewhere in the project'), code.lastIndexOf('\nexport ')];
  const moved = code.slice(start, end);
  const declared = /^(?:export )?((?:declare )?(?:function|interface|const) (\w+))/gm;
  const names = [...moved.matchAll(declared)].map((match) => match[2]);
  const imported = `import { ${names} } from './${name}';${moved.replace(/.+/g, '')}`;
  return {
    code: code.slice(0, start) + imported + code.slice(end),
    elsewhere: { name, code: code.slice(0, start) + moved.replace(declared, 'export $1'), rules: [] },
  };
}

const cases = readdirSync(FOLDER).flatMap((name) =>
  ['bug', 'fixed'].flatMap((version) => {
    const code = readFileSync(path.join(FOLDER, name, `${version}.ts`), 'utf8');
    const whole = { title: `${name}, ${version}`, name, code, elsewhere: undefined };
    if (!code.includes('// Elsewhere')) return [whole];
    return [whole, { name, title: `${whole.title}, in two modules`, ...splitUp(code, `${name}-${version}`) }];
  }),
);

let results;
beforeAll(() => {
  const sources = cases.map(({ name, code }) => {
    const { rules } = plugin.configs[PRESETS[name] ?? 'recommended-type-checked'];
    const options = RULES.map((rule) => [rule, [rules[`primitive-obsession/${rule}`]].flat()[1]]);
    const directive = options.map(
      ([rule, own]) => `primitive-obsession/${rule}: [2, ${JSON.stringify(own ?? {})}]`,
    );
    return { code: `${code}/* eslint ${directive.join(', ')} */`, rules: [] };
  });
  results = lintInMemory([...sources, ...cases.flatMap(({ elsewhere }) => elsewhere ?? [])]);
});

test.each(cases.map((one, index) => [one.title, one, index]))('%s', (_, { name, code }, index) => {
  const faulty = code.split('\n').flatMap((line, at) => (line.endsWith('// BUG') ? [at + 1] : []));
  const reported = results[index].map(({ line, ruleId, message }) => (ruleId ? line : message));
  expect([...new Set(reported)]).toEqual(name === MISSED ? [] : faulty);
});
