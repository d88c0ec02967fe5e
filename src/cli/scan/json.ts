import type { Reporter } from './view.js';

export const asJson: Reporter = (report) => `${JSON.stringify(report, undefined, 2)}\n`;
