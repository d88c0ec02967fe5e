import type { Formatter, Pass } from './formatter.js';
import { inScratchCopy } from './scratch-copy.js';

const command = (...args: string[]): Pass =>
  inScratchCopy({
    bin: 'bin/biome',
    args: [...args, '--write', '--no-errors-on-unmatched', '--files-ignore-unknown=true', '--colors=off'],
    ranPattern: /^(Checked|Formatted) \d+ file/m,
  });

/** https://biomejs.dev/reference/cli/ */
export const biome: Formatter = {
  name: 'Biome',
  packageName: '@biomejs/biome',
  command: 'biome',
  configFile: /^\.?biome\.jsonc?$/,
  // Without its linter and formatter, `check` sorts imports wherever the configuration asks for that.
  passes: [command('check', '--linter-enabled=false', '--formatter-enabled=false'), command('format')],
};
