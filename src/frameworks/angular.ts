import type { Framework } from './framework.js';

export const angular: Framework = {
  name: 'Angular',
  docs: 'https://angular.dev/guide/routing/read-route-state',
  packages: ['@angular/router', '@angular/common'],
  boundaries: [
    {
      kind: 'http',
      isUnnamed: true,
      values: {
        'ActivatedRoute.params ActivatedRouteSnapshot.params ParamMap.*': 'route parameter',
        '*.queryParams': 'query parameter',
      },
    },
    { kind: 'json', isUnnamed: true, values: { 'HttpClient.*': 'response body' } },
  ],
};
