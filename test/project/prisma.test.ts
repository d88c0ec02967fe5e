import { expect, test } from 'vitest';
import { config, filesOf, workspace } from './workspace.js';

const generator = (provider: string, output: string) =>
  `// generator old { output = "../src" }\ngenerator client {\n  // output = "../src"\n  output   = "${output}" // here\n  provider = "${provider}"\n}\n`;
const ROW = 'export interface Order { orderId: string }\n';
const MODEL = 'model Order {\n  orderId String @id\n}\n';

test.each([
  [
    'prisma-client',
    { 'prisma/schema.prisma': generator('prisma-client', '../src/db'), 'src/db/index.ts': ROW },
    [],
  ],
  [
    'a schema of several files',
    {
      'prisma/schema/main.prisma': generator('prisma-client', '../../src/db'),
      'prisma/schema/models/order.prisma': MODEL,
      'src/db/index.ts': "export * from './models/Order';\n",
      'src/db/models/Order.ts': ROW,
    },
    [],
  ],
  [
    'prisma-client-js, beside a hand-written file',
    {
      'prisma/schema.prisma': generator('prisma-client-js', '../src/db'),
      'src/db/schema.prisma': generator('prisma-client-js', '../src/db'),
      'src/db/index.d.ts': ROW,
      'src/db/queries.ts': 'export const find = (orderId: string) => orderId;\n',
    },
    ['src/db/queries.ts'],
  ],
  [
    'another generator, whose output may be any folder',
    { 'prisma/schema.prisma': generator('prisma-erd-generator', '../src'), 'src/db/index.ts': ROW },
    ['src/db/index.ts'],
  ],
])("what Prisma's client generators write is not edited: %s", async (_layout, files, edited) => {
  const app = workspace({
    'tsconfig.json': config(),
    'src/ship.ts':
      "import type { Order } from './db';\nconst ship = (orderId: string) => orderId;\nexport const send = (order: Order) => ship(order.orderId);\n",
    ...files,
  });
  const { changes } = await app.json('brand OrderId');
  expect(filesOf(changes).filter((file) => file.startsWith('src/db/'))).toEqual(edited);
  expect(app.read('src/ship.ts')).toContain('orderId: OrderId');
});
