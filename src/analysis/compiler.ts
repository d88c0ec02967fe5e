// What `#typescript` resolves to. The compiler loads on first use, so that the plugin stays cheap to
// import and its untyped rules run where no compiler API is installed.
import { createRequire } from 'node:module';
import { UserError } from '../user-error.js';

type CompilerApi = Record<PropertyKey, unknown>;

function tryToLoad(name: string): CompilerApi | undefined {
  for (const from of [__filename, `${process.cwd()}/package.json`]) {
    try {
      const api = createRequire(from)(name) as CompilerApi;
      if (typeof api.createProgram === 'function') return api;
    } catch {
      // Not installed there, or TypeScript 7, which has no such API: try the next place.
    }
  }
  return undefined;
}

function load(): CompilerApi {
  const api = tryToLoad('typescript') ?? tryToLoad('@typescript/typescript6');
  if (api) return api;
  throw new UserError(
    'No TypeScript compiler API (5.4 to 6.0) is installed; TypeScript 7 does not have one.\n' +
      // Without the aliases, npm would point the project's tsc at TypeScript 6.
      'Install that of 6 beside it, which leaves tsc at 7:\n' +
      '  npm install --save-dev typescript@npm:@typescript/typescript6 @typescript/native@npm:typescript@7',
  );
}

const compiler: CompilerApi = Object.create(
  new Proxy(
    {},
    {
      get(_target, key): unknown {
        if (key === '__esModule') return undefined;
        const api = load();
        Object.setPrototypeOf(compiler, Object.prototype);
        return Object.assign(compiler, api)[key];
      },
    },
  ),
) as CompilerApi;

export = compiler;
