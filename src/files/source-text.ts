import { isUtf8 } from 'node:buffer';
import { readFileSync, statSync } from 'node:fs';
import { UserError } from '../user-error.js';
import type { FilePath } from './file-path.js';

export const MAX_FILE_MEGABYTES = 32;

/** How a file's text is stored. `legacy` is any code page: its bytes are carried through, not interpreted. */
export interface TextForm {
  readonly encoding: 'utf-8' | 'utf-16le' | 'utf-16be' | 'legacy';
  readonly hasByteOrderMark: boolean;
}

export interface SourceText extends TextForm {
  readonly text: string;
}

export const PLAIN_UTF8: TextForm = { encoding: 'utf-8', hasByteOrderMark: false };

const BYTE_ORDER_MARK = '\uFEFF';
/** A byte that is not UTF-8 stands in the text as this plus its value: a lone surrogate, which UTF-8 never yields. */
const RAW_BYTE_BASE = 0xdc00;
const RAW_BYTE = /([\udc80-\udcff])/u;

/** A file's text without its byte-order mark: what the compiler parses and what edit offsets count. */
export function readText(file: FilePath): string {
  return decode(readBytes(file), file).text;
}

export function readBytes(file: FilePath): Buffer {
  if (statSync(file).size > MAX_FILE_MEGABYTES * 2 ** 20) {
    throw new UserError(
      `${file} is larger than the limit of ${MAX_FILE_MEGABYTES} MB. Split it, or leave it out of the tsconfig.`,
    );
  }
  return readFileSync(file);
}

/** `encode` turns the result back into the very same bytes. */
export function decode(bytes: Buffer, file: FilePath): SourceText {
  const encoding = encodingOf(bytes, file);
  const text = textOf(bytes, encoding);
  const hasByteOrderMark = text.startsWith(BYTE_ORDER_MARK);
  return { encoding, hasByteOrderMark, text: hasByteOrderMark ? text.slice(1) : text };
}

export function encode(text: string, { encoding, hasByteOrderMark }: TextForm): Buffer {
  const whole = hasByteOrderMark ? BYTE_ORDER_MARK + text : text;
  if (encoding === 'utf-16le') return Buffer.from(whole, 'utf16le');
  if (encoding === 'utf-16be') return Buffer.from(whole, 'utf16le').swap16();
  return Buffer.concat(
    whole
      .split(RAW_BYTE)
      .map((part, index) => (index % 2 ? Buffer.of(part.charCodeAt(0) - RAW_BYTE_BASE) : Buffer.from(part))),
  );
}

/** Whether decoded text stands for bytes that were not UTF-8. */
export function hasRawBytes(text: string): boolean {
  return RAW_BYTE.test(text);
}

/** Whether adding text would leave a file in two encodings at once. */
export function wouldMixEncodings(source: SourceText, added: string): boolean {
  const foreign = [...added].filter((character) => character > '\x7f' && !source.text.includes(character));
  if (source.encoding === 'legacy') return foreign.some((character) => !hasRawBytes(character));
  if (!hasRawBytes(added)) return false;
  return source.encoding !== 'utf-8' || source.hasByteOrderMark || /\P{ASCII}/u.test(source.text);
}

function encodingOf(bytes: Buffer, file: FilePath): TextForm['encoding'] {
  const start = bytes.toString('hex', 0, 4);
  if (/^(fffe0000|0000feff|..000000|000000..)$/.test(start)) {
    throw new UserError(`${file} is in UTF-32, which TypeScript cannot read. Save it as UTF-8.`);
  }
  const isLittleEndian = /^(fffe|..00..00$)/.test(start);
  if (!isLittleEndian && !/^(feff|00..00..$)/.test(start)) return isUtf8(bytes) ? 'utf-8' : 'legacy';
  if (bytes.length % 2 !== 0) {
    throw new UserError(`${file} starts as UTF-16 but ends in half a character. Save it as UTF-8.`);
  }
  return isLittleEndian ? 'utf-16le' : 'utf-16be';
}

function textOf(bytes: Buffer, encoding: TextForm['encoding']): string {
  switch (encoding) {
    case 'utf-8':
      return bytes.toString('utf8');
    case 'utf-16le':
      return bytes.toString('utf16le');
    case 'utf-16be':
      return Buffer.from(bytes).swap16().toString('utf16le');
    case 'legacy':
      return bytes.toString('latin1').replace(/[\xc2-\xf4][\x80-\xbf]{1,3}|[\x80-\xff]/g, decodeOrKeep);
  }
}

/** The compiler reads such a file as UTF-8 wherever it can, so the same is done here. */
function decodeOrKeep(run: string): string {
  const bytes = Buffer.from(run, 'latin1');
  let valid = bytes.length;
  while (!isUtf8(bytes.subarray(0, valid))) valid--;
  const kept = [...bytes.subarray(valid)].map((byte) => RAW_BYTE_BASE + byte);
  return bytes.toString('utf8', 0, valid) + String.fromCharCode(...kept);
}
