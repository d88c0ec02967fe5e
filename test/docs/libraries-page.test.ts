import { format, resolveConfig } from 'prettier';
import { expect, it } from 'vitest';
import { FRAMEWORKS } from '../../src/frameworks/index.js';

const PAGE = `${import.meta.dirname}/../../docs/libraries.md`;

function rowOf({ name, docs, packages, boundaries = [], dataModel, units, reserved }) {
  const known = [
    boundaries.length > 0 && `boundaries (${[...new Set(boundaries.map(({ kind }) => kind))].join(', ')})`,
    dataModel && '[data model](data-model.md)',
    units && 'units',
    reserved && 'reserved exports',
  ];
  const named = packages.filter((one) => !/^[#.]/.test(one)).map((one) => `\`${one}\``);
  return `| [${name}](${docs}) | ${named.join(', ')} | ${known.filter(Boolean).join(', ')} |`;
}

// `npm run docs` rewrites the page.
it('the page of libraries lists what src/frameworks knows', async () => {
  const page = [
    '# Libraries',
    '',
    '<!-- Generated from src/frameworks by `npm run docs`. -->',
    '',
    'What is known of each library: where its [boundaries](boundaries.md) are, which of its numbers have fixed [units](rules/no-mixed-units.md), and which [exports it reserves](migrating.md#what-is-held-back). Values from any other library still count as coming from a `dependency`.',
    '',
    '| Library | Packages | Known |',
    '| --- | --- | --- |',
    ...FRAMEWORKS.toSorted((a, b) => a.name.localeCompare(b.name, 'en')).map(rowOf),
  ].join('\n');
  await expect(await format(page, { ...(await resolveConfig(PAGE)), filepath: PAGE })).toMatchFileSnapshot(
    PAGE,
  );
});
