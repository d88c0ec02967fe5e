import { describe, expect, test } from 'vitest';
import { rejectionOf } from '../../../src/analysis/types/rejection.js';
import { programOf } from '../../templates/compile.js';
import { run } from '../../templates/generated.js';
import { errorsIn, extract, load, outcomeOf, projectWith } from './extracting.js';

function extracted(files, request = {}) {
  const root = projectWith(files);
  const result = extract(root, request);
  expect(errorsIn(root)).toEqual([]);
  return { ...result, root };
}

test.each([true, false])(
  'every way to report failure is read rightly, or not at all (strict: %s)',
  (strict) => {
    const understood = [
      '{ return ok(id) ? null : "bad"; }',
      '{ if (!ok(id)) return `${id} is bad`; }',
      '{ return ok(id) ? "" : MESSAGE; }',
      ': true | string { return ok(id) || "bad"; }',
      ': boolean | string { return ok(id) ? false : "bad"; }',
      '{ return ok(id) ? "ok" : "too-short"; }',
      '{ return ok(id) ? undefined : new Error("bad"); }',
      '{ return ok(id) ? null : { code: 7 }; }',
      ': string[] { return ok(id) ? [] : ["bad"]; }',
      '{ return { valid: ok(id) }; }',
      '{ return { errors: ok(id) ? [] : ["bad"] }; }',
      ': { error?: string } { return ok(id) ? {} : { error: "bad" }; }',
      ': { status: "ok" } | { status: "bad" } { return ok(id) ? { status: "ok" } : { status: "bad" }; }',
      '{ return { isErr: () => !ok(id) }; }',
      '{ const text = id.trim(); return ok(text) ? text : null; }',
      '{ return /^a$/.exec(id); }',
      '{ return /^(a)$/.exec(id)?.[1] ?? null; }',
      '{ if (!ok(id)) throw new Error(); return { id }; }',
    ];
    const unclear = ['{ return ok(id) ? 0 : 1; }', '{ return new Map<string, string>().get(id) ?? null; }'];
    const code = [
      'const ok = (id: string) => id === "a", MESSAGE = "bad";',
      ...[...understood, ...unclear].map((rest, index) => `export function v${index}(id: string)${rest}`),
    ].join('\n');
    const program = programOf(new Map([['a.ts', code]]), { strict, lib: ['es2015'] });
    const [, ...validators] = program.getSourceFile(program.getRootFileNames()[0]).statements;
    const functions = run(code);
    const verdicts = validators.map((node, index) => {
      const rejection = rejectionOf(program.getTypeChecker(), node, 'validateId');
      if (!rejection) return 'unclear';
      const { accepts = (call) => `${call}, true`, refuses = () => 'false' } = rejection;
      const passes = new Function('v', 'id', `return (${accepts('v(id)')}) && !(${refuses('v(id)')})`);
      return ['a', 'b'].filter((id) => outcomeOf(() => passes(functions[`v${index}`], id)).value).join();
    });
    expect(verdicts).toEqual([...understood.map(() => 'a'), ...unclear.map(() => 'unclear')]);
  },
);

describe('parse', () => {
  const COMPARE =
    'export function compareSeriesIds(a: string, b: string): number { return a.localeCompare(b); }';

  test('runs a validator that returns a message, and a check for its absence stays', () => {
    const { root } = extracted(
      {
        'src/ids.ts': `export function validateSeriesId(seriesId: string): string | null {
            return /^([A-Z]{4}|old)$/.test(seriesId) ? null : 'bad';
          }
          export function normalizeSeriesId(seriesId: string): string { return seriesId.trim().toUpperCase(); }
          ${COMPARE}`,
        'src/main.ts': `import { validateSeriesId } from './ids';
          function judge(seriesId: string) {
            if (!validateSeriesId(seriesId)) return 'good';
            return 'bad';
          }
          export const verdict = judge(JSON.parse('"ABCD"'));`,
      },
      { validate: true },
    );
    const { SeriesId } = load(root, 'series-id');
    expect([' abcd', 'old', 'a'].map((text) => SeriesId.safeParse(text).value)).toEqual([
      'ABCD',
      'old',
      undefined,
    ]);
    expect(load(root, 'main').verdict).toBe('good');
  });

  test('keeps a valid value valid, and the place where it may change is listed', () => {
    const { root, report } = extracted(
      {
        'src/ids.ts': `export function validateSeriesId(seriesId: string): void {
            if (!/^(s\\d+|[bB])$/.test(seriesId)) throw new Error('bad');
          }
          export function canonicalSeriesId(seriesId: string): string { return seriesId.toUpperCase(); }
          ${COMPARE}`,
        'src/main.ts': `import { validateSeriesId } from './ids';
          export function ship(order: { seriesId: string }) { validateSeriesId(order.seriesId); return 'shipped'; }
          const seriesId: string = JSON.parse('{"seriesId":"s1"}').seriesId;
          export const state = ship({ seriesId });`,
      },
      { validate: true },
    );
    expect([load(root, 'main').state, load(root, 'series-id').SeriesId.parse('b')]).toEqual(['shipped', 'B']);
    expect(report.canChange).toMatchObject([{ file: 'src/main.ts', line: 3 }]);
  });

  test('says so if it cannot run the validator', () => {
    const { report } = extracted({
      'src/ids.ts': `export const validateSeriesId = (seriesId: string): number => seriesId.indexOf('-');\n${COMPARE}`,
    });
    expect(report.notes).toContainEqual(expect.stringContaining('does not run validateSeriesId'));
  });
});

test('a static member that a subclass overrides stays, with those that call it', () => {
  const { root, report } = extracted({
    'src/utils.ts': `export class Ids {
        static isValidSeriesId(seriesId: string): boolean { return seriesId !== ''; }
        static canonicalSeriesId(seriesId: string): string { return seriesId.toLowerCase(); }
        static seriesIdsEqual(a: string, b: string): boolean {
          return this.canonicalSeriesId(a) === this.canonicalSeriesId(b);
        }
      }`,
    'src/main.ts': `import { Ids } from './utils';
      class Middle extends Ids {}
      class StrictIds extends Middle {
        static canonicalSeriesId(seriesId: string): string { return seriesId; }
      }
      export const results = [Ids.seriesIdsEqual('a', 'A'), StrictIds.seriesIdsEqual('a', 'A')];`,
  });
  expect(load(root, 'main').results).toEqual([true, false]);
  expect(report.notMoved.map(({ reason }) => reason)).toContain('not moved: it is overridden in StrictIds');
});
