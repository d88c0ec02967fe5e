import type { Framework } from './framework.js';

export const expoRouter: Framework = {
  name: 'Expo Router',
  docs: 'https://docs.expo.dev/router/reference/url-parameters/',
  packages: ['expo-router'],
  boundaries: [
    {
      kind: 'http',
      isUnnamed: true,
      values: { 'useLocalSearchParams *.params': 'route parameter', useSearchParams: 'query parameter' },
    },
  ],
};
