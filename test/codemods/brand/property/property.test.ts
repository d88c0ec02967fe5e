import fc from 'fast-check';
import { test } from 'vitest';
import { temporaryFolder } from '../../../files/temporary-folder.js';
import { anyRecipe, type Recipe } from './programs.js';
import { expectPromisesKept } from './promises.js';

// PROPERTY_CASES=5000 PROPERTY_SEED=2 npx vitest run test/codemods/brand/property
const numRuns = Number(process.env.PROPERTY_CASES ?? 10);
const seed = Number(process.env.PROPERTY_SEED ?? 1);

test(`${numRuns} generated programs migrate as promised (seed ${seed})`, { timeout: 0 }, async () => {
  const root = temporaryFolder();
  const property = fc.asyncProperty(anyRecipe, async (recipe) => {
    // A long run must let the test runner's messages through.
    await new Promise(setImmediate);
    expectPromisesKept(root, recipe);
  });
  await fc.assert(property, { numRuns, seed, includeErrorInReport: true });
});

type Flow = Recipe['flows'][number];

const flow = (source: Flow['source'], ...shapes: Flow['hops'][number]['shape'][]): Flow => ({
  source,
  hops: shapes.map((shape) => ({ shape, name: 'own', file: 0 })),
  file: 0,
  joins: null,
  entity: 'user',
});

test.each<[string, Flow[], Recipe['depths']?]>([
  ['a getter, its setter and their field move in one run', [flow('request', 'accessor')]],
  ['a step leaves no cast on a state tuple', [flow('untypedJson'), flow('parameter', 'state')]],
  ['a step casts a fallback apart from its value', [flow('parameter', 'nullable'), flow('optional')]],
  ['a step leaves no cast on a list that feeds a default', [flow('generated', 'array', 'defaulted')]],
  [
    'a read-only list passes its elements on',
    [
      {
        ...flow('optional'),
        hops: [...flow('optional', 'array').hops, { shape: 'defaulted', name: 'id', file: 0 }],
      },
      flow('parameter'),
    ],
  ],
  [
    'a step does not write out the type that a default has been cast to',
    [
      {
        ...flow('constant'),
        hops: [...flow('constant', 'defaulted').hops, { shape: 'plain', name: 'value', file: 0 }],
      },
      { ...flow('parameter'), entity: 'post' },
    ],
    [1, 3],
  ],
])('%s', (_title, flows, depths = [1]) => {
  const plain = { mixUp: false, type: 'string', modules: 'bundler', strict: true } as const;
  expectPromisesKept(temporaryFolder(), { ...plain, flows, form: [], depths });
});
