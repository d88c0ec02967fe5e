import { fork } from 'node:child_process';
import { FilePath } from '../../files/file-path.js';
import { type Formatter, FormatterFailure, type Pass, TIME_LIMIT } from './formatter.js';
import type { PrettierAnswer, PrettierJob } from './prettier-process.js';

/** The same way leads there from `src/` and from `dist/`. */
const PROCESS_FILE = FilePath.resolve(__dirname, '../../../dist/planner/formatters/prettier-process.js');

/** In a process of its own, because Prettier finds plugins from the working directory, and they may print or exit. */
const format: Pass = (texts, installation) =>
  new Promise((resolve, reject) => {
    const child = fork(PROCESS_FILE, { ...TIME_LIMIT, cwd: installation.cwd, execArgv: [], stdio: 'ignore' });
    child.on('message', (answer: PrettierAnswer) => {
      if ('failure' in answer) reject(new FormatterFailure(answer.failure));
      else resolve(new Map(answer.texts));
      child.kill();
    });
    child.on('error', reject);
    child.on('close', () => reject(new FormatterFailure('It ended without a result.')));
    child.send({ installation, texts: [...texts] } satisfies PrettierJob);
  });

/** https://prettier.io/docs/api */
export const prettier: Formatter = {
  name: 'Prettier',
  packageName: 'prettier',
  command: 'prettier',
  configFile: /^(\.prettierrc(\.\w+)?|prettier\.config\.[cm]?[jt]s)$/,
  passes: [format],
};
