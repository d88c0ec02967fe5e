// Reads the Prisma schema language: https://www.prisma.io/docs/orm/reference/prisma-schema-reference
import { groupBy } from '../../concepts/group-by.js';
import { FilePath } from '../../files/file-path.js';
import type { DataModelSource } from '../data-model/facts.js';

export interface SchemaLine {
  /** Without comments and surrounding space. */
  readonly code: string;
  /** The `///` comments above it and after it. */
  readonly docs: readonly string[];
  readonly line: number;
  readonly indent: string;
  /** Where the first of those comments starts in the file, or else the line. */
  readonly docsOffset: number;
}

/** A `model`, `generator` or other block. */
export interface Block {
  readonly keyword: string;
  readonly name: string;
  readonly file: FilePath;
  readonly line: number;
  /** Just past its closing brace. */
  readonly end: number;
  readonly lines: readonly SchemaLine[];
}

/** The blocks of all the files that make one schema. */
export type Schema = readonly Block[];

const STRING_OR_COMMENT = /"(?:[^"\\\n]|\\.)*"|\/\/.*|\/\*[^]*?\*\//g;

export function readBlocks(file: FilePath, text: string): Block[] {
  const blanked = text.replace(STRING_OR_COMMENT, (part) =>
    part.startsWith('"') ? part : part.replace(/[^\n]/g, ' '),
  );
  const blocks: Block[] = [];
  let open: Omit<Block, 'end' | 'lines'> | undefined;
  let [lines, docs, offset]: [SchemaLine[], string[], number] = [[], [], 0];
  let docsOffset = 0;
  for (const [index, whole] of blanked.split('\n').entries()) {
    const comment = text.slice(offset + whole.trimEnd().length, offset + whole.length).trim();
    const [head = '', keyword, name] = (open ? undefined : /^\s*(\w+)\s+([^\s{]+)\s*\{/.exec(whole)) ?? [];
    if (keyword && name) [open, lines] = [{ keyword, name, file, line: index + 1 }, []];
    const code = whole
      .slice(head.length)
      .replace(/\}\s*$/, '')
      .trim();
    if (docs.length === 0) docsOffset = offset;
    if (comment.startsWith('///')) docs.push(comment.slice(3).trim());
    if (open && code)
      lines.push({ code, docs, line: index + 1, indent: /^[ \t]*/.exec(whole)?.[0] ?? '', docsOffset });
    if (whole.trim() || !comment) docs = [];
    if (open && whole.trimEnd().endsWith('}')) {
      blocks.push({ ...open, lines, end: offset + whole.trimEnd().length });
      open = undefined;
    }
    offset += whole.length + 1;
  }
  return blocks;
}

export function settingOf({ lines }: Block, name: string): string | undefined {
  const setting = new RegExp(`\\b${name}\\s*=\\s*(env\\(\\s*)?"([^"\\n]*)"`);
  const [, variable, text] = setting.exec(lines.map(({ code }) => code).join('\n')) ?? [];
  return variable && text ? process.env[text] : text?.replaceAll('\\\\', '/');
}

/** An `output` starts at the file that holds its generator block, also in a schema of several files. */
export function outputOf(generator: Block): FilePath | undefined {
  const output = generator.keyword === 'generator' ? settingOf(generator, 'output') : undefined;
  return output ? FilePath.resolve(generator.file, '..', output) : undefined;
}

/** `prisma-client-js` copies the schema into its output, from where the same `output` leads somewhere else. */
export function withoutCopies(blocks: readonly Block[]): Block[] {
  const outputs = blocks.flatMap((block) =>
    outputOf(block) ? { of: block.file, folder: outputOf(block) } : [],
  );
  return blocks.filter(
    ({ file }) => !outputs.some(({ of, folder }) => of !== file && FilePath.parent(file) === folder),
  );
}

/** A file with a `datasource` starts a schema, and takes in the files without one in its folder and below. */
export function readSchemas(source: Pick<DataModelSource, 'findFiles' | 'readText'>): Schema[] {
  const files = source.findFiles('**/*.prisma').sort();
  const blocks = withoutCopies(files.flatMap((file) => readBlocks(file, source.readText(file))));
  const mainFiles = blocks.filter(({ keyword }) => keyword === 'datasource').map(({ file }) => file);
  const innermostFirst = mainFiles.toSorted((a, b) => FilePath.parent(b).length - FilePath.parent(a).length);
  const mainFileOf = ({ file }: Block): FilePath =>
    mainFiles.includes(file)
      ? file
      : (innermostFirst.find((main) => FilePath.isWithin(file, FilePath.parent(main))) ??
        FilePath.parent(file));
  return [...groupBy(blocks, mainFileOf).values()];
}
