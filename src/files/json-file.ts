import { createRequire } from 'node:module';
import type * as Jsonc from 'jsonc-parser';
import { UserError } from '../user-error.js';
import type { FilePath } from './file-path.js';
import { isJsonObject } from './json-shape.js';
import { hasRawBytes, readText } from './source-text.js';
import { explainSystemError } from './system-error.js';

/** Reads JSON as people write it: in any Unicode encoding, with comments and trailing commas. */
export function readJson(file: FilePath): unknown {
  let content: string;
  try {
    content = readText(file);
  } catch (error) {
    throw explainSystemError(error, `Cannot read ${file}`);
  }
  try {
    return JSON.parse(content);
  } catch {
    return parseLeniently(content, file);
  }
}

/** Reads a file of ours, unless a later release wrote it. */
export function readVersionedJson(file: FilePath, newestKnown: number): unknown {
  const content = readJson(file);
  if (isJsonObject(content) && typeof content.version === 'number' && content.version > newestKnown) {
    throw new UserError(
      `${file} has version ${content.version}, which is newer than this release reads (${newestKnown}). ` +
        'Upgrade: npm install --save-dev eslint-plugin-primitive-obsession@latest',
    );
  }
  return content;
}

function parseLeniently(content: string, file: FilePath): unknown {
  // Loaded only now, since the plugin reads the record while ESLint starts.
  const { parse, printParseErrorCode } = createRequire(__filename)('jsonc-parser') as typeof Jsonc;
  const errors: Jsonc.ParseError[] = [];
  const value: unknown = parse(content, errors, { allowTrailingComma: true });
  const [first] = errors;
  if (!first) return value;
  const lines = content.slice(0, first.offset).split(/\r\n?|\n/);
  const fault = printParseErrorCode(first.error).replace(/\B[A-Z]/g, ' $&');
  const advice = hasRawBytes(content) ? ' Save it as UTF-8.' : '';
  throw new UserError(
    `${file}:${lines.length}:${(lines.at(-1)?.length ?? 0) + 1}: This is not valid JSON (${fault.toLowerCase()}).${advice}`,
  );
}
