import { mkdirSync, writeFileSync } from 'node:fs';
import path from 'node:path';

const FEATURES_PER_FOLDER = 50;

/** With `user`, these are fifty entities. Each feature stores the rows of one. */
const ENTITIES = ['sales', 'stock', 'travel', 'repair', 'rental', 'school', 'garden'].flatMap((area) =>
  ['Order', 'Ticket', 'Invoice', 'Booking', 'Parcel', 'Voucher', 'Contract'].map((noun) => area + noun),
);
const capitalised = (name) => name[0].toUpperCase() + name.slice(1);

const fileOf = (index) => `area${Math.floor(index / FEATURES_PER_FOLDER)}/feature${index}`;

/** A handler, a service and a store. Each feature calls the one at half its number, so all form one flow. */
function featureOf(n) {
  const parent = Math.floor(n / 2);
  const imports = n > 0 ? `import { record${parent} } from '../${fileOf(parent)}';` : '';
  return `${imports}

export interface Order${n} {
  orderId: string;
  userId: string;
  title: string;
  quantity: number;
  price: number;
  tags: string[];
}

interface Request${n} {
  userId: string;
  orderId: string;
  title: string;
}

export class Store${n} {
  private readonly orders = new Map<string, Order${n}>();

  save(order: Order${n}): void {
    this.orders.set(order.orderId, order);
  }

  find(orderId: string): Order${n} | undefined {
    return this.orders.get(orderId);
  }

  ownedBy(id: string): Order${n}[] {
    return [...this.orders.values()].filter((order) => order.userId === id);
  }
}

export class Service${n} {
  constructor(private readonly store: Store${n}) {}

  async place(userId: string, orderId: string, title: string): Promise<Order${n}> {
    const existing = this.store.find(orderId);
    if (existing) return existing;
    const order: Order${n} = { orderId, userId, title, quantity: 1, price: ${n}, tags: tagsIn(title) };
    this.store.save(order);
    record${n}(userId, 'placed');
    return order;
  }

  summary(userId: string): string {
    const orders = this.store.ownedBy(userId);
    const lines = orders.map((order) => describe(order));
    return [...lines, \`Total: \${totalOf(orders).toFixed(2)}\`].join('\\n');
  }
}

const history: { userId: string; action: string }[] = [];

export function record${n}(userId: string, action: string): void {
  history.push({ userId, action });
  ${n > 0 ? `record${parent}(userId, action);` : 'history.splice(100);'}
}

export async function handle${n}(service: Service${n}, body: string): Promise<string> {
  const request = JSON.parse(body) as Request${n};
  await service.place(request.userId, request.orderId, request.title);
  return service.summary(request.userId);
}

export function handleUntyped${n}(service: Service${n}, query: Record<string, unknown>): string {
  const userId = String(query['user']);
  return service.summary(userId);
}

function tagsIn(title: string): string[] {
  const tags = new Set<string>();
  for (const word of title.split(' ')) {
    if (word.startsWith('#')) tags.add(word.slice(1).toLowerCase());
  }
  return [...tags].sort();
}

function totalOf(orders: readonly Order${n}[]): number {
  let total = 0;
  for (const { price, quantity } of orders) {
    total += quantity >= 10 ? price * quantity * 0.9 : price * quantity;
  }
  return total;
}

function describe({ title, quantity, tags }: Order${n}): string {
  const parts = [title];
  if (quantity > 1) parts.push(\`x\${quantity}\`);
  if (tags.length > 0) parts.push(\`(\${tags.join(', ')})\`);
  return parts.join(' ');
}
`;
}

/** Writes a project of at least this many lines in which every file holds user ids. */
export function generateProject(folder, lines) {
  const write = (file, text) => {
    mkdirSync(path.dirname(path.join(folder, file)), { recursive: true });
    writeFileSync(path.join(folder, file), text);
  };
  const compilerOptions = {
    strict: true,
    target: 'es2022',
    lib: ['es2022'],
    module: 'preserve',
    types: [],
    skipLibCheck: true,
  };
  write('tsconfig.json', JSON.stringify({ compilerOptions, include: ['src'] }));
  write('package.json', JSON.stringify({ private: true }));
  const rowOf = (name) => `export interface ${capitalised(name)} {\n  id: string;\n  title: string;\n}\n`;
  write('src/entities.ts', ['user', ...ENTITIES].map(rowOf).join('\n'));
  for (let index = 0, written = 0; written < lines; index++) {
    const text = featureOf(index).replaceAll('orderId', `${ENTITIES[index % ENTITIES.length]}Id`);
    write(`src/${fileOf(index)}.ts`, text);
    written += text.split('\n').length - 1;
  }
}
