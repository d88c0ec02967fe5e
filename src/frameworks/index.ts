import type { Framework } from './framework.js';
import { amqplib } from './amqplib.js';
import { angular } from './angular.js';
import { asyncStorage } from './async-storage.js';
import { aws } from './aws.js';
import { axios } from './axios.js';
import { betterSqlite3 } from './better-sqlite3.js';
import { bullmq } from './bullmq.js';
import { cookie } from './cookie.js';
import { dateFns } from './date-fns.js';
import { dayjs } from './dayjs.js';
import { drizzle } from './drizzle/index.js';
import { ethereum } from './ethereum.js';
import { expoRouter } from './expo-router.js';
import { express } from './express.js';
import { expressSession } from './express-session.js';
import { fastJwt } from './fast-jwt.js';
import { fastify } from './fastify.js';
import { got } from './got.js';
import { hono } from './hono.js';
import { http } from './http.js';
import { idb } from './idb.js';
import { jwt } from './jwt.js';
import { kafkajs } from './kafkajs.js';
import { koa } from './koa.js';
import { ky } from './ky.js';
import { kysely } from './kysely/index.js';
import { luxon } from './luxon.js';
import { mongodb } from './mongodb.js';
import { mongoose } from './mongoose/index.js';
import { mysql2 } from './mysql2.js';
import { nest } from './nest.js';
import { nestSchedule } from './nest-schedule.js';
import { next } from './next.js';
import { oauth } from './oauth.js';
import { ofetch } from './ofetch.js';
import { pg } from './pg.js';
import { platform } from './platform.js';
import { prisma } from './prisma/index.js';
import { reactRouter } from './react-router.js';
import { redis } from './redis.js';
import { rxjs } from './rxjs.js';
import { sequelize } from './sequelize/index.js';
import { socketIo } from './socket-io.js';
import { solidRouter } from './solid-router.js';
import { stripe } from './stripe.js';
import { superagent } from './superagent.js';
import { sveltekit } from './sveltekit.js';
import { tanstackRouter } from './tanstack-router.js';
import { trpc } from './trpc.js';
import { valibot } from './valibot/index.js';
import { typeorm } from './typeorm/index.js';
import { vite } from './vite.js';
import { vueRouter } from './vue-router.js';
import { wouter } from './wouter.js';
import { ws } from './ws.js';
import { zod } from './zod/index.js';

export const FRAMEWORKS: readonly Framework[] = [
  amqplib,
  angular,
  asyncStorage,
  aws,
  axios,
  betterSqlite3,
  bullmq,
  cookie,
  dateFns,
  dayjs,
  drizzle,
  ethereum,
  expoRouter,
  express,
  expressSession,
  fastJwt,
  fastify,
  got,
  hono,
  http,
  idb,
  jwt,
  kafkajs,
  koa,
  ky,
  kysely,
  luxon,
  mongodb,
  mongoose,
  mysql2,
  nest,
  nestSchedule,
  next,
  oauth,
  ofetch,
  pg,
  platform,
  prisma,
  reactRouter,
  redis,
  rxjs,
  sequelize,
  socketIo,
  solidRouter,
  stripe,
  superagent,
  sveltekit,
  tanstackRouter,
  trpc,
  typeorm,
  valibot,
  vite,
  vueRouter,
  wouter,
  ws,
  zod,
];
