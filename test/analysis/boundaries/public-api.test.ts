import ts from 'typescript';
import { expect, test } from 'vitest';
import { createPublicApi } from '../../../src/analysis/boundaries/public-api.js';
import { loadProject } from '../../../src/project/project.js';
import { walk } from '../../../src/ast/walk.js';
import { temporaryFolder } from '../../files/temporary-folder.js';

/** The names of the public declarations that are typed `string`. */
function publicNames(manifest: object, sources: Record<string, string>) {
  const compilerOptions = { strict: true, module: 'preserve', lib: ['es2022'], types: [] };
  const root = temporaryFolder({
    ...sources,
    'package.json': JSON.stringify({ name: 'library', ...manifest }),
    'tsconfig.json': JSON.stringify({ compilerOptions }),
  });
  const project = loadProject({ cwd: root });
  const api = createPublicApi(project);
  const names: string[] = [];
  for (const sourceFile of project.sourceFiles) {
    walk(sourceFile, (node) => {
      const { name, type } = node as ts.ParameterDeclaration;
      if (name && type?.kind === ts.SyntaxKind.StringKeyword && api.has(node)) names.push(name.getText());
    });
  }
  return names.sort().join(' ');
}

const modules = {
  'src/index.ts': 'export function main(index: string) {}',
  'src/client/index.ts': 'export function connect(client: string) {}',
  'src/tools/format.ts': 'export function format(format: string) {}',
  'src/tools/internal/cache.ts': 'export function cache(cache: string) {}',
};

test.each([
  [{ main: 'dist/index.js' }, 'index'],
  [{ types: './build/types/index.d.ts' }, 'index'],
  [{ main: 'dist/library.cjs.js' }, 'index'],
  [{ main: 'lib' }, 'index'],
  [{ exports: './src/client/index.ts' }, 'client'],
  [{ exports: { import: './dist/esm/index.mjs' }, main: 'dist/client/index.js' }, 'index'],
  [
    { exports: { './client': { types: './dist/client.d.mts' }, './package.json': './package.json' } },
    'client',
  ],
  [{ exports: { './tools/*': './dist/tools/*.js' } }, 'cache format'],
  [{ exports: { './tools/*': './dist/tools/*.js', './tools/internal/*': null } }, 'format'],
  [{ main: 'dist/index.js', private: true }, ''],
  [{ bin: 'dist/index.js' }, ''],
])('%j publishes "%s"', (manifest, names) => {
  expect(publicNames(manifest, modules)).toBe(names);
});

test('the API reaches through re-exports, types and inferred results, but not into bodies or private members', () => {
  const names = publicNames(
    { main: 'dist/index.js' },
    {
      'src/index.ts': `
        export { Client as Renamed } from './client';
        export * as tools from './tools';
        export default { lookUp(viaDefault: string) {} };`,
      'src/client.ts': `
        interface Options { option: string; nested: { inner: string } }
        interface Secret { secret: string }
        class Base { protected inherited(fromBase: string) {} }
        class Session { close(ofResult: string) {} }
        export class Client extends Base {
          private held?: Secret;
          #hidden(hashed: string) {}
          private helper(unseen: string) {}
          constructor(private readonly property: string, options: Options) { super(); }
          async open() { const local: string = ''; return [new Session()]; }
        }
        export function notReExported(internal: string) {}`,
      'src/tools.ts': `
        export const arrow = (ofArrow: string) => [1].map(() => { const inBody: string = ''; return 1; });
        export const create = () => ({ run: (ofFactory: string) => {} });`,
    },
  );
  expect(names).toBe('fromBase inner ofArrow ofFactory ofResult option property viaDefault');
});
