import { readFileSync } from 'node:fs';
import { parseArgs } from 'node:util';
import { Temporal } from 'temporal-polyfill';
import { expect, test } from 'vitest';
import { specOf } from '../../src/codemods/generate/choose-kind.js';
import { renderType } from '../../src/edits/render/render.js';
import { wordsOf } from '../../src/concepts/words.js';
import { CONCEPT_KINDS } from '../../src/configs/record.js';
import { errorsOf, programOf } from '../templates/compile.js';
import { PLAIN, run, SPECS } from '../templates/generated.js';

const page = readFileSync(new URL('../../docs/generated-types.md', import.meta.url), 'utf8');
const examples = [...page.matchAll(/^```ts\n([^]*?)^```$/gm)].map(([, code]) => code);

const modules = new Map(
  [...page.matchAll(/^npx primitive-obsession generate (\w+)(.*)$/gm)].map(([, type, flags]) => {
    const args = (flags.match(/'.*?'|\S+/g) ?? []).map((word) => word.replaceAll("'", ''));
    const options = Object.fromEntries(
      ['pattern', 'min', 'max', 'style'].map((flag) => [flag, { type: 'string' }]),
    );
    const { min, max, ...rest } = parseArgs({ args, options }).values;
    const spec = specOf({ type, ...rest, min: min && Number(min), max: max && Number(max) }, undefined);
    return [`types/${wordsOf(type).join('-')}.ts`, renderType(spec, PLAIN)];
  }),
);

const load = (specifier) => run(modules.get(specifier.replace(/.*\/(.*)\.js/, 'types/$1.ts')), load);

test('the examples compile', () => {
  const files = new Map([...modules, ...examples.map((code, index) => [`example${index}.ts`, code])]);
  expect(errorsOf(programOf(files, { strict: true, target: 'esnext' }))).toEqual([]);
});

test.each(examples.map((code) => [/\w+(?= })/.exec(code)[0], code]))(
  'the %s example gives what it claims',
  (_, code) => {
    const claims = code.replace(/^(const \w+ = )?(.+); \/\/ => (.+)$/gm, '$1claim($2, $3);');
    const claim = (actual, claimed) => {
      expect(actual).toEqual(claimed);
      return actual;
    };
    expect.assertions(code.split('// =>').length - 1);
    run(`import { claim, Temporal } from 'test';\n${claims}`, (name) =>
      name === 'test' ? { claim, Temporal } : load(name),
    );
  },
);

test('every kind and every issue code is documented', () => {
  const code = Object.entries(SPECS).map(([type, spec]) => renderType({ type, ...spec }, PLAIN));
  const codes = [...code.join().matchAll(/readonly code: '(.+?)'/g)].map(([, name]) => name);
  expect([...CONCEPT_KINDS, ...codes].filter((name) => !page.includes(`\`${name}\``))).toEqual([]);
});
