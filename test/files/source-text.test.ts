import { truncateSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { FilePath } from '../../src/files/file-path.js';
import {
  decode,
  encode,
  MAX_FILE_MEGABYTES,
  readText,
  wouldMixEncodings,
} from '../../src/files/source-text.js';
import { temporaryFolder } from './temporary-folder.js';

const FILE = FilePath.resolve('a.ts');
const TEXT = 'const größe = "🙂";\r\n';

describe('source text', () => {
  it.each([
    ['utf-8', false, Buffer.from(TEXT)],
    ['utf-8', true, Buffer.from(`\uFEFF${TEXT}`)],
    ['utf-16le', true, Buffer.from(`\uFEFF${TEXT}`, 'utf16le')],
    ['utf-16be', true, Buffer.from(`\uFEFF${TEXT}`, 'utf16le').swap16()],
    ['utf-16le', false, Buffer.from(TEXT, 'utf16le')],
    ['utf-16be', false, Buffer.from(TEXT, 'utf16le').swap16()],
  ])('reads %s (byte-order mark: %s) and writes it back', (encoding, hasByteOrderMark, bytes) => {
    const source = decode(bytes, FILE);
    expect(source).toEqual({ text: TEXT, encoding, hasByteOrderMark });
    expect(encode(source.text, source)).toEqual(bytes);
  });

  it('gives back any bytes at all', () => {
    fc.assert(
      fc.property(fc.uint8Array({ maxLength: 40 }), fc.string({ unit: 'binary' }), (junk, valid) => {
        const bytes = Buffer.concat([Buffer.from('//'), junk, Buffer.from(valid), junk]);
        const source = decode(bytes, FILE);
        expect(encode(source.text, source).equals(bytes)).toBe(true);
      }),
      { seed: 1, numRuns: 1000 },
    );
  });

  it('still reads the UTF-8 in a file with a stray byte', () => {
    const { text } = decode(Buffer.concat([Buffer.from('// \xa9\n', 'latin1'), Buffer.from(TEXT)]), FILE);
    expect(text.slice(5)).toBe(TEXT);
  });

  it('knows which text a file can take', () => {
    const legacy = decode(Buffer.from('// caf\xe9', 'latin1'), FILE);
    expect(wouldMixEncodings(legacy, 'UserId')).toBe(false);
    expect(wouldMixEncodings(legacy, legacy.text)).toBe(false);
    expect(wouldMixEncodings(legacy, 'GrößeId')).toBe(true);
    expect(wouldMixEncodings(decode(Buffer.from(TEXT), FILE), legacy.text)).toBe(true);
    expect(wouldMixEncodings(decode(Buffer.from(TEXT), FILE), '💀')).toBe(false);
  });

  it('refuses by name what it cannot read', () => {
    expect(() => decode(Buffer.from('fffe000061000000', 'hex'), FILE)).toThrow(/a\.ts is in UTF-32/);
    expect(() => decode(Buffer.from('fffe610062', 'hex'), FILE)).toThrow(/a\.ts .* half a character/);
    const huge = FilePath.resolve(temporaryFolder({ 'huge.ts': '' }), 'huge.ts');
    truncateSync(huge, MAX_FILE_MEGABYTES * 2 ** 20 + 1);
    expect(() => readText(huge)).toThrow(/huge\.ts is larger than the limit of 32 MB/);
  });
});
