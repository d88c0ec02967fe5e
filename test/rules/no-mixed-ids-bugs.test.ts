import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { lintInMemory } from './lint-in-memory.js';

// Each folder restates a bug that a public project shipped and fixed. `// BUG` marks the faulty line.
const FOLDER = path.join(import.meta.dirname, 'id-bugs');
const ELSEWHERE = /^\/\/ Elsewhere in the project\.\n([^]*?)\n\n/;
const rules = ['no-mixed-ids'];

/** A number is made a string for a `driverId`, which is right in most programs: no name or type shows the fault. */
const UNSEEN = ['person-for-owning-group'];

function reportedLines(code: string, isSplit: boolean) {
  const [part = '', declarations = ''] = (isSplit && ELSEWHERE.exec(code)) || [];
  const DECLARED = /^(?:declare )?(?:function|const|class|interface|type) (\w+)/gm;
  const names = [...declarations.matchAll(DECLARED)].map(([, name]) => name);
  const main = `import { ${names.join(', ')} } from './elsewhere';\n${code.slice(part.length)}`;
  const [reports, others] = lintInMemory([
    { code: main, rules },
    { name: 'elsewhere', code: declarations.replace(DECLARED, 'export $&'), rules },
  ]);
  expect(others).toEqual([]);
  return [...new Set(reports.map(({ line }) => main.split('\n')[line - 1]))];
}

const cases = fs.readdirSync(FOLDER).flatMap((name) => {
  const [bug, fixed] = ['bug', 'fixed'].map((file) =>
    fs.readFileSync(`${FOLDER}/${name}/${file}.txt`, 'utf8'),
  );
  return (ELSEWHERE.test(bug) ? [false, true] : [false]).map((isSplit) => ({ name, bug, fixed, isSplit }));
});

test.each(cases)('$name (in two modules: $isSplit)', ({ name, bug, fixed, isSplit }) => {
  if (!UNSEEN.includes(name))
    expect(reportedLines(bug, isSplit)).toEqual([expect.stringContaining('// BUG')]);
  expect(reportedLines(fixed, isSplit)).toEqual([]);
});
