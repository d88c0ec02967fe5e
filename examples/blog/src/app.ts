import express, { type ErrorRequestHandler, type Express } from 'express';
import { commentRoutes } from './comments/routes.js';
import { ClientError } from './errors.js';
import { postRoutes } from './posts/routes.js';
import type { Services } from './services.js';
import { userRoutes } from './users/routes.js';

const answerClientErrors: ErrorRequestHandler = (error, _request, response, next) => {
  if (error instanceof ClientError) response.status(error.status).json({ error: error.message });
  else next(error);
};

export function createApp(services: Services): Express {
  return express()
    .use(express.json())
    .use(userRoutes(services), postRoutes(services), commentRoutes(services))
    .use(answerClientErrors);
}
