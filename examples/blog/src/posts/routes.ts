import { Router } from 'express';
import type { Services } from '../services.js';

export function postRoutes({ posts, sessions }: Services): Router {
  const router = Router();

  router.post('/posts', (request, response) => {
    const viewer = sessions.authenticate(request.get('authorization'));
    response.status(201).json(posts.publish(viewer.id, request.body.title, request.body.seriesId));
  });

  router.get('/posts/:postId', (request, response) => {
    response.json(posts.getPost(request.params.postId));
  });

  router.get('/users/:userId/posts', (request, response) => {
    response.json(posts.listByUser(request.params.userId));
  });

  router.get('/series', (_request, response) => {
    response.json(posts.listSeries());
  });

  router.get('/series/:seriesId', (request, response) => {
    response.json(posts.listInSeries(request.params.seriesId));
  });

  return router;
}
