import type { BoundaryKind } from './boundary.js';

/**
 * What a library's declarations mean. A key lists patterns with spaces between: `Type.member`, `Type.*` (any
 * member), `*.member` (of any type) or `name` (a top-level function or decorator). Its value ends the description.
 */
export type Patterns = Readonly<Record<string, string>>;

export interface Library {
  /** Starts the description; empty for the platform's own APIs. */
  readonly name: string;
  readonly kind: BoundaryKind;
  /** The packages that declare the types, without `@types/`. */
  readonly packages: readonly string[];
  /** Properties whose value, functions whose result and decorators whose target come from outside. */
  readonly values?: Patterns;
  /** Methods that call their callback with outside data. */
  readonly callbacks?: Patterns;
  /** Generic types and methods whose type arguments describe outside data; `name<0,2>` picks some of them. */
  readonly typeArguments?: Patterns;
}

/** Stand-ins for a package name, for the libraries that ship with the compiler. */
export const LANGUAGE = '#language';
export const WEB = '#web';

const PLATFORM = [
  WEB,
  'web',
  'node',
  'undici',
  'undici-types',
  'node-fetch',
  'bun-types',
  '@cloudflare/workers-types',
];

const SERVERS: readonly Library[] = [
  {
    name: 'Express',
    kind: 'http',
    packages: ['express', 'express-serve-static-core', 'qs'],
    values: {
      'Request.params ParamsDictionary.* ParamsFlatDictionary.*': 'route parameter',
      'Request.query ParsedQs.*': 'query parameter',
      'Request.body': 'request body',
      'Request.get Request.header': 'request header',
      'Request.cookies Request.signedCookies': 'cookie',
      'Request.path Request.originalUrl': 'request path',
    },
    callbacks: { 'IRouter.param Application.param': 'route parameter' },
    typeArguments: {
      'Request<0,2,3> RequestHandler<0,2,3> IRouter.get<0,2,3> IRouter.delete<0,2,3>': 'request',
      'IRouter.post<0,2,3> IRouter.put<0,2,3> IRouter.patch<0,2,3> Application.get<0,2,3>': 'request',
    },
  },
  {
    name: 'Fastify',
    kind: 'http',
    packages: ['fastify'],
    values: {
      'FastifyRequest.params': 'route parameter',
      'FastifyRequest.query': 'query parameter',
      'FastifyRequest.body': 'request body',
      'FastifyRequest.headers': 'request header',
    },
    typeArguments: { 'FastifyRequest<0> RouteHandler<0> FastifyInstance.*<0>': 'request' },
  },
  {
    name: 'Koa',
    kind: 'http',
    packages: [
      'koa',
      'koa__router',
      'koa-router',
      '@koa/router',
      'koa-bodyparser',
      '@koa/bodyparser',
      'koa-body',
    ],
    values: {
      '*.params': 'route parameter',
      '*.query': 'query parameter',
      'Request.body': 'request body',
      'ContextDelegatedRequest.get *.headers ContextDelegatedRequest.header': 'request header',
    },
    callbacks: { 'Router.param': 'route parameter' },
  },
  {
    name: 'Hono',
    kind: 'http',
    packages: ['hono'],
    values: {
      'HonoRequest.param': 'route parameter',
      'HonoRequest.query HonoRequest.queries': 'query parameter',
      'HonoRequest.json HonoRequest.parseBody HonoRequest.formData HonoRequest.text': 'request body',
      'HonoRequest.valid': 'validated input',
      'HonoRequest.header': 'request header',
      'getCookie getSignedCookie': 'cookie',
    },
  },
  {
    name: 'NestJS',
    kind: 'http',
    packages: ['@nestjs/common', '@nestjs/graphql'],
    values: {
      'Param HostParam': 'route parameter',
      Query: 'query parameter',
      'Body RawBody': 'request body',
      Headers: 'request header',
      Session: 'session',
      Args: 'GraphQL argument',
      createParamDecorator: 'request value',
    },
  },
  {
    name: 'Next.js',
    kind: 'http',
    packages: ['next'],
    values: {
      'useParams GetServerSidePropsContext.params GetStaticPropsContext.params': 'route parameter',
      'useSearchParams *.query': 'query parameter',
      'NextApiRequest.body NextRequest.json NextRequest.text': 'request body',
      'cookies *.cookies': 'cookie',
      headers: 'request header',
      'usePathname NextRequest.nextUrl': 'request path',
    },
    typeArguments: {
      'GetServerSideProps<1> GetServerSidePropsContext<0> GetStaticProps<1>': 'route parameter',
    },
  },
  {
    name: 'tRPC',
    kind: 'http',
    packages: ['@trpc/server'],
    values: { '*.input *.rawInput *.getRawInput': 'input' },
  },
  {
    name: '',
    kind: 'http',
    packages: [
      'react-router',
      'react-router-dom',
      '@remix-run/react',
      '@remix-run/router',
      '@remix-run/server-runtime',
      '@tanstack/react-router',
      '@solidjs/router',
      '@sveltejs/kit',
      '@angular/router',
      'expo-router',
      'vue-router',
      'wouter',
    ],
    values: {
      'useParams *.useParams useLocalSearchParams *.params ParamMap.*': 'route parameter',
      'useSearchParams useSearch *.useSearch *.query *.queryParams': 'query parameter',
    },
  },
];

const CLIENTS: readonly Library[] = [
  {
    name: '',
    kind: 'http',
    packages: PLATFORM,
    values: {
      'Request.json Request.text Request.formData': 'request body',
      'URLSearchParams.get URLSearchParams.getAll URLSearchParams.entries URL.searchParams':
        'URL query parameter',
      'URL.pathname Location.pathname Location.search Location.hash Location.href': 'URL',
      'Request.url IncomingMessage.url': 'request path',
      'FormData.get FormData.getAll FormData.entries': 'form field',
      'Headers.get Headers.entries IncomingMessage.headers IncomingHttpHeaders.*': 'HTTP header',
    },
  },
  {
    name: '',
    kind: 'json',
    packages: [...PLATFORM, LANGUAGE],
    values: {
      'JSON.parse': 'parsed JSON',
      'Response.json Body.json BodyMixin.json Body.text BodyMixin.text XMLHttpRequest.response':
        'response body',
    },
  },
  {
    name: '',
    kind: 'json',
    packages: ['axios', 'ky', 'got', 'ofetch', 'superagent', '@angular/common'],
    values: { 'AxiosResponse.data Response.body *.json HttpClient.* ofetch $fetch': 'response body' },
    typeArguments: { 'AxiosResponse<0> AxiosPromise<0> Axios.*<0>': 'response body' },
  },
];

const PROCESS: readonly Library[] = [
  {
    name: '',
    kind: 'environment',
    packages: ['node', 'vite', 'bun-types', '@nestjs/config'],
    values: {
      'Process.env ProcessEnv.* ImportMeta.env ConfigService.get ConfigService.getOrThrow':
        'environment variable',
      'Process.argv parseArgs': 'command-line argument',
    },
  },
  {
    name: '',
    kind: 'storage',
    packages: [...PLATFORM, 'idb', '@react-native-async-storage/async-storage'],
    values: {
      'Storage.* AsyncStorageStatic.getItem': 'web storage',
      'Document.cookie': 'cookie',
      'IDBRequest.result IDBCursorWithValue.value IDBPDatabase.get IDBPDatabase.getAll': 'IndexedDB record',
    },
  },
  {
    name: '',
    kind: 'message',
    packages: [
      ...PLATFORM,
      'ws',
      'socket.io',
      'socket.io-client',
      '@nestjs/microservices',
      '@nestjs/websockets',
    ],
    values: { 'MessageEvent.data ExtendableMessageEvent.data workerData Payload MessageBody': 'message' },
    callbacks: {
      'MessagePort.on MessagePort.once Worker.on Worker.once WebSocket.on WebSocket.once': 'message',
      'Process.on ChildProcess.on Socket.on Socket.once': 'message',
    },
    typeArguments: { MessageEvent: 'message' },
  },
  {
    name: '',
    kind: 'message',
    packages: ['bullmq', 'bull', 'amqplib', 'kafkajs'],
    values: { 'Job.data Message.content *.message': 'queue message' },
    typeArguments: { 'Job<0> Worker<0>': 'queue message' },
  },
];

const DATABASES: readonly Library[] = [
  {
    name: 'Prisma',
    kind: 'database',
    packages: ['.prisma', '@prisma/client'],
    values: { '*.*': 'row' },
  },
  {
    name: 'Drizzle',
    kind: 'database',
    packages: ['drizzle-orm'],
    values: {
      '*.select *.selectDistinct *.selectDistinctOn *.returning *.findMany *.findFirst *.execute': 'row',
    },
  },
  {
    name: 'Kysely',
    kind: 'database',
    packages: ['kysely'],
    values: { '*.execute *.executeTakeFirst *.executeTakeFirstOrThrow *.executeQuery *.stream': 'row' },
    typeArguments: { 'Kysely Transaction Selectable': 'row' },
  },
  {
    name: 'TypeORM',
    kind: 'database',
    packages: ['typeorm'],
    values: {
      '*.find *.findBy *.findOne *.findOneBy *.findOneOrFail *.findOneByOrFail *.findAndCount': 'row',
      '*.findAndCountBy *.getOne *.getOneOrFail *.getMany *.getManyAndCount *.getRawOne *.getRawMany': 'row',
      '*.query *.save Entity ViewEntity': 'row',
    },
    typeArguments: { Repository: 'row' },
  },
  {
    name: 'pg',
    kind: 'database',
    packages: ['pg'],
    values: { '*.query *.rows': 'row' },
    typeArguments: { QueryResult: 'row' },
  },
  {
    name: '',
    kind: 'database',
    packages: ['mysql2', 'better-sqlite3', 'mongodb', 'mongoose'],
    values: {
      '*.query *.execute Statement.get Statement.all *.find *.findOne *.findById *.aggregate': 'database row',
    },
    typeArguments: { 'Collection Db.collection Model<0> Database.prepare<1>': 'database row' },
  },
];

const SCHEMAS: readonly Library[] = [
  {
    name: 'zod',
    kind: 'schema',
    packages: ['zod'],
    values: { '*.parse *.safeParse *.parseAsync *.safeParseAsync': 'schema' },
  },
  {
    name: 'valibot',
    kind: 'schema',
    packages: ['valibot'],
    values: { 'parse safeParse parseAsync safeParseAsync': 'schema' },
  },
];

export const LIBRARIES: readonly Library[] = [...SERVERS, ...CLIENTS, ...PROCESS, ...DATABASES, ...SCHEMAS];
