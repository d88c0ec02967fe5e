import { Router } from 'express';
import type { Services } from '../services.js';

export function commentRoutes({ comments, sessions }: Services): Router {
  const router = Router();

  router.post('/posts/:postId/comments', (request, response) => {
    const viewer = sessions.authenticate(request.get('authorization'));
    response.status(201).json(comments.write(request.params.postId, viewer.id, request.body.text));
  });

  router.put('/comments/:commentId', (request, response) => {
    const viewer = sessions.authenticate(request.get('authorization'));
    response.json(comments.edit(Number(request.params.commentId), viewer.id, request.body.text));
  });

  return router;
}
