import parser from '@typescript-eslint/parser';
import primitiveObsession from 'eslint-plugin-primitive-obsession';

export default [
  { ...primitiveObsession.configs.recommended, files: ['src/**/*.ts'], languageOptions: { parser } },
];
