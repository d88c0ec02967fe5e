import { FilePath } from '../../files/file-path.js';
import { readText } from '../../files/source-text.js';
import { outputOf, readBlocks, settingOf, withoutCopies } from './schema.js';

/** What each client generator writes in its `output`. The older one leaves hand-written TypeScript there alone. */
export const CLIENT_FILES: ReadonlyMap<string | undefined, RegExp> = new Map([
  ['prisma-client', /\.[cm]?[jt]s$/],
  ['prisma-client-js', /\.(?:d\.[cm]?ts|[cm]?js)$/],
]);

/** Tells the files that `prisma generate` writes: https://www.prisma.io/docs/orm/prisma-schema/overview/generators */
export function findPrismaClients(findFiles: (glob: string) => FilePath[]): (file: FilePath) => boolean {
  const blocks = findFiles('**/*.prisma').flatMap((file) => readBlocks(file, readText(file)));
  const clients = withoutCopies(blocks).flatMap((block) => {
    const [folder, files] = [outputOf(block), CLIENT_FILES.get(settingOf(block, 'provider'))];
    return folder && files ? { folder, files } : [];
  });
  return (file) => clients.some(({ folder, files }) => FilePath.isWithin(file, folder) && files.test(file));
}
