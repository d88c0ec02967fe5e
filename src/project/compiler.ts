// What `#typescript` resolves to. The compiler loads on first use, so that the plugin stays cheap to
// import and its untyped rules run where no compiler API is installed.
import { type CompilerApi, loadCompiler } from './compiler-choice.js';

const compiler: CompilerApi = Object.create(
  new Proxy(
    {},
    {
      get(_target, key): unknown {
        if (key === '__esModule') return undefined;
        const api = loadCompiler();
        Object.setPrototypeOf(compiler, Object.prototype);
        return Object.assign(compiler, api)[key];
      },
    },
  ),
) as CompilerApi;

export = compiler;
