import { FilePath } from '../files/file-path.js';
import { readText } from '../files/source-text.js';
import type { Framework } from './framework.js';

export const prisma: Framework = {
  name: 'Prisma',
  docs: 'https://www.prisma.io/docs/orm/prisma-schema/overview',
  packages: ['.prisma', '@prisma/client'],
  boundaries: [{ kind: 'database', values: { '*.*': 'row' } }],
};

const STRING_OR_COMMENT = /("(?:[^"\\\n]|\\.)*")|\/\/.*|\/\*[^]*?\*\//g;
const GENERATOR_BLOCK = /^\s*generator\s+[\w-]+\s*\{((?:"[^"\n]*"|[^"}])*)\}/gm;

/** What each client generator writes in its `output`. The older one leaves hand-written TypeScript there alone. */
const CLIENT_FILES = new Map([
  ['prisma-client', /\.[cm]?[jt]s$/],
  ['prisma-client-js', /\.(?:d\.[cm]?ts|[cm]?js)$/],
]);

interface Client {
  readonly schema: FilePath;
  readonly folder: FilePath;
  readonly files: RegExp;
}

function settingOf(block: string, name: 'provider' | 'output'): string | undefined {
  const [, variable, text] = new RegExp(`\\b${name}\\s*=\\s*(env\\(\\s*)?"([^"\\n]*)"`).exec(block) ?? [];
  return variable && text ? process.env[text] : text?.replaceAll('\\\\', '/');
}

/** An `output` starts at the file that holds its generator block, also in a schema of several files. */
function clientsOf(schema: FilePath): Client[] {
  const text = readText(schema).replace(STRING_OR_COMMENT, '$1');
  return [...text.matchAll(GENERATOR_BLOCK)].flatMap(([, block = '']) => {
    const files = CLIENT_FILES.get(settingOf(block, 'provider') ?? '');
    const output = settingOf(block, 'output');
    return files && output ? { schema, folder: FilePath.resolve(schema, '..', output), files } : [];
  });
}

/** Tells the files that `prisma generate` writes: https://www.prisma.io/docs/orm/prisma-schema/overview/generators */
export function findPrismaClients(findFiles: (glob: string) => FilePath[]): (file: FilePath) => boolean {
  const found = findFiles('**/*.prisma').flatMap(clientsOf);
  // `prisma-client-js` copies the schema into its output, from where the same `output` leads somewhere else.
  const isCopy = ({ schema }: Client): boolean =>
    found.some((other) => other.schema !== schema && FilePath.parent(schema) === other.folder);
  const clients = found.filter((client) => !isCopy(client));
  return (file) => clients.some(({ folder, files }) => FilePath.isWithin(file, folder) && files.test(file));
}
