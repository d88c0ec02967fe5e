import type { PackageList } from '../project/packages.js';
import type { ScanReport } from '../scan/report.js';
import { counted, printable } from './terminal.js';

const NAMES_SHOWN = 8;

/** Which packages were loaded and which skipped. A project of one package needs no such lines. */
export function packageLines(packages: PackageList | undefined, showsAll: boolean): string[] {
  const { loaded = [], skipped = [], isWorkspace = false } = packages ?? {};
  if (!isWorkspace) return [];
  const names = loaded.map(({ name }) => name);
  const hidden = showsAll || names.length <= NAMES_SHOWN + 1 ? 0 : names.length - NAMES_SHOWN;
  const more = hidden > 0 ? ` and ${hidden} more (--all lists them)` : '';
  return [
    `Loaded ${counted(names.length, 'package')}: ${names.slice(0, names.length - hidden).join(', ')}${more}.`,
    ...skipped.map(
      ({ name, folder, reason }) => `Skipped ${name === folder ? name : `${name} (${folder})`}: ${reason}.`,
    ),
  ].map(printable);
}

/** What a scan has read and what it has not. A few JavaScript files, such as configs, are not worth a line. */
export function coverageLines({ packages, files, javaScriptFiles }: ScanReport, showsAll: boolean): string[] {
  const unread = javaScriptFiles > 1 && javaScriptFiles >= files;
  return [
    ...packageLines(packages, showsAll),
    ...(unread
      ? [`JavaScript is not read, even with JSDoc types: ${javaScriptFiles} files are left out.`]
      : []),
  ];
}
