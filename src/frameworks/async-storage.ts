import type { Framework } from './framework.js';

export const asyncStorage: Framework = {
  name: 'React Native Async Storage',
  docs: 'https://github.com/react-native-async-storage/async-storage',
  packages: ['@react-native-async-storage/async-storage'],
  boundaries: [{ kind: 'storage', isUnnamed: true, values: { 'AsyncStorageStatic.getItem': 'web storage' } }],
};
