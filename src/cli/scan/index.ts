import { locateProject } from '../../project/project-root.js';
import { ensureWhole } from '../../files/exclusive.js';
import { UserError } from '../../user-error.js';
import type { Invocation } from '../arguments.js';
import { FORMATS } from '../commands.js';
import { type Context, type ExitCode, notifier, withProgress } from '../context.js';
import { choiceOf, fileOf } from '../requests.js';
import { paintFor } from '../terminal.js';
import { asHtml } from './html.js';
import { asJson } from './json.js';
import { asMarkdown } from './markdown.js';
import { asSarif } from './sarif.js';
import { asText } from './text.js';
import type { Reporter } from './view.js';

const REPORTERS: Record<(typeof FORMATS)[number], Reporter> = {
  text: asText,
  json: asJson,
  markdown: asMarkdown,
  sarif: asSarif,
  html: asHtml,
};

export async function runScan(
  { flags }: Invocation,
  context: Context,
  toolVersion: string,
): Promise<ExitCode> {
  const { cwd, stdout, env } = context;
  const format = choiceOf(flags.format, FORMATS) ?? (flags.json ? 'json' : 'text');
  if (flags.flow && format !== 'json' && format !== 'html') {
    throw new UserError(
      `--flow adds nothing to the ${format} format. Use it with --format json, or use --format html.`,
    );
  }
  const tracesFlow = format === 'html' || flags.flow !== undefined;
  const request = { cwd, project: fileOf(flags.project, cwd), tracesFlow };
  await ensureWhole(locateProject(request).root, notifier(context));
  const report = await withProgress({ command: 'scan', request }, context);
  const reporter = REPORTERS[format];
  stdout.write(
    reporter(report, { cwd, toolVersion, paint: paintFor(stdout, env), showsAll: flags.all !== undefined }),
  );
  return report.suspectedBugs.length > 0 ? 1 : 0;
}
