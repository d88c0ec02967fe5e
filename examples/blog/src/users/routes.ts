import { Router } from 'express';
import type { Services } from '../services.js';

export function userRoutes({ users, sessions, posts }: Services): Router {
  const router = Router();

  router.post('/users', (request, response) => {
    const user = users.register(request.body.name, request.body.webhookUrl);
    response.status(201).json({ id: user.id, token: sessions.open(user.id) });
  });

  router.get('/users/:userId', (request, response) => {
    const { userId } = request.params;
    response.json({
      name: users.getUser(userId).name,
      followers: users.listFollowers(userId).length,
      posts: posts.listByUser(userId).length,
    });
  });

  router.post('/users/:userId/followers', (request, response) => {
    const viewer = sessions.authenticate(request.get('authorization'));
    users.follow(viewer, request.params.userId);
    response.status(204).end();
  });

  return router;
}
