import type { Formatter } from './formatter.js';
import { inScratchCopy } from './scratch-copy.js';

/** https://oxc.rs/docs/guide/usage/formatter */
export const oxfmt: Formatter = {
  name: 'oxfmt',
  packageName: 'oxfmt',
  command: 'oxfmt',
  configFile: /^(\.oxfmtrc\.jsonc?|oxfmt\.config\.[cm]?[jt]s)$/,
  passes: [
    inScratchCopy({
      bin: 'bin/oxfmt',
      args: ['--no-error-on-unmatched-pattern'],
      ranPattern: /^Finished in |when checking code style/m,
    }),
  ],
};
