/**
 * The projects in `fixtures`. Each has the scripts `typecheck`, `build` and `check` (its formatter).
 *
 * - `wrongId`: a file that compiles until the id is branded.
 * - `expected`: what files must hold after the migration.
 * - `generated`: the folder that its `generate` script writes.
 * - `prints`: what its `start` script prints.
 */
export const PROJECTS = [
  {
    name: 'vite',
    manager: 'npm',
    id: 'BookId',
    wrongId: {
      file: 'src/wrong-id.ts',
      text: `import { type Book, borrowBook } from './api.ts'
export const wrong = (book: Book) => borrowBook(book.authorId, '')`,
    },
    expected: [
      ['src/api.ts', /borrowBook\(\s*bookId: BookId/],
      ['src/Shelf.tsx', /bookId: BookId/],
      ['src/Shelf.tsx', /Duration\.fromSeconds\(30\)/],
      ['src/poll.ts', /interval: Duration/],
    ],
  },
  {
    name: 'next-prisma',
    manager: 'npm',
    id: 'ShopId',
    generated: 'src/db',
    wrongId: {
      file: 'src/lib/wrong-id.ts',
      text: `import type { Product } from '@/db/client';
import { findShop } from '@/lib/shops';
export const wrong = (product: Product) => findShop(product.id);`,
    },
    expected: [
      ['src/lib/shops.ts', /findShop\(shopId: ShopId\)/],
      ['src/lib/shops.ts', /listProducts\(shopId: ShopId\)/],
      ['src/lib/shops.ts', /Duration\.fromSeconds\(5\)/],
      ['src/lib/timeout.ts', /timeout: Duration/],
      ['src/app/api/shops/[shopId]/route.ts', /^export const maxDuration = 30;$/m],
      ['src/app/api/shops/[shopId]/route.ts', /params: Promise<\{ shopId: string \}>/],
      ['src/app/shops/[shopId]/layout.tsx', /params: Promise<\{ shopId: string \}>/],
      ['src/app/shops/[shopId]/page.tsx', /params: Promise<\{ shopId: ShopId \}>/],
    ],
  },
  {
    name: 'nest',
    manager: 'npm',
    id: 'OrderId',
    wrongId: {
      file: 'src/wrong-id.ts',
      text: `import type { Order, OrdersService } from './orders/orders.service.js';
export const wrong = (orders: OrdersService, order: Order) => orders.find(order.customerId);`,
    },
    expected: [
      ['src/orders/orders.service.ts', /find\(orderId: OrderId\)/],
      ['src/orders/expiry.ts', /: Duration/],
      ['src/orders/orders.service.ts', /Duration\.fromSeconds\(90\)/],
    ],
    prints: '{"id":"o1","customerId":"c1","heldUntil":90000}\nString\n',
  },
  {
    name: 'pnpm-workspace',
    manager: 'pnpm',
    id: 'TicketId',
    wrongId: {
      file: 'apps/desk/src/wrong-id.ts',
      text: `import { findTicket, type Ticket } from '@tickets/core';
export const wrong = (ticket: Ticket) => findTicket(ticket.agentId);`,
    },
    expected: [
      ['packages/core/src/tickets.ts', /snooze\(ticketId: TicketId, delay: Duration\)/],
      ['apps/desk/src/main.ts', /postponeTicket\(\n {4}ticketId: TicketId,\n/],
      ['apps/desk/src/main.ts', /Duration\.from(Seconds\(120|Minutes\(2)\)/],
      ['apps/desk/src/main.ts', /^(?![^]*from "\.\.\/)/],
    ],
    prints: 'WAITING BY DESK UNTIL 120000\n',
  },
];
