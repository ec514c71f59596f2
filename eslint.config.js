import js from '@eslint/js';
import reactHooks from 'eslint-plugin-react-hooks';
import { defineConfig, includeIgnoreFile } from 'eslint/config';
import { builtinModules } from 'node:module';
import { fileURLToPath } from 'node:url';
import ts from 'typescript-eslint';

const nodeSide = {
  group: ['**/spec/*', '**/generate/*', '**/cli/*', 'node:*'],
  message: 'Runtime code ships to browsers: it imports neither the generator nor Node.',
};
const react = {
  regex: '^react(-dom|-redux)?(/|$)|/react/',
  message: 'Only src/react/ imports React.',
};
const openapiFetch = {
  regex: '^openapi-fetch$',
  message: 'Only src/http/transport.ts imports openapi-fetch.',
};
const openapiTypescript = {
  regex: '^openapi-typescript(/|$)',
  message: 'Only src/generate/openapiTypescript.ts imports openapi-typescript.',
};
const bareBuiltins = { regex: `^(${builtinModules.join('|')})$`, message: 'Use the node: prefix.' };

const forbid = (files, ...patterns) => ({
  files,
  rules: { 'no-restricted-imports': ['error', { patterns: [bareBuiltins, ...patterns] }] },
});

export default defineConfig(
  includeIgnoreFile(fileURLToPath(new URL('.gitignore', import.meta.url))),
  { ignores: ['types-test/shelter-lock/'] },
  js.configs.recommended,
  ts.configs.recommended,
  {
    rules: {
      '@typescript-eslint/no-unused-vars': [
        'error',
        { argsIgnorePattern: '^_', ignoreRestSiblings: true },
      ],
    },
  },
  { files: ['**/*.{js,mjs,cjs}'], rules: { 'no-undef': 'off' } },
  {
    files: ['src/**'],
    rules: {
      '@typescript-eslint/explicit-module-boundary-types': 'error',
      '@typescript-eslint/consistent-type-imports': 'error',
    },
  },
  {
    files: ['src/react/**', 'examples/**/*.tsx'],
    plugins: { 'react-hooks': reactHooks },
    rules: { 'react-hooks/rules-of-hooks': 'error', 'react-hooks/exhaustive-deps': 'error' },
  },
  {
    // A type test's expressions and declarations exist only to be checked.
    files: ['types-test/**'],
    rules: {
      '@typescript-eslint/no-unused-expressions': 'off',
      '@typescript-eslint/no-unused-vars': 'off',
    },
  },
  forbid(['src/**'], react, openapiFetch, openapiTypescript),
  forbid(['src/generate/openapiTypescript.ts'], react, openapiFetch),
  forbid(
    ['src/{actions,reducers,cache,data,http,immutable}/**', 'src/{index,generated}.ts'],
    nodeSide,
    react,
    openapiFetch,
    openapiTypescript,
  ),
  forbid(['src/contract/index.ts', 'src/contract/{judge,validation}/**'], nodeSide, react),
  forbid(['src/http/transport.ts'], nodeSide, react, openapiTypescript),
  forbid(['src/react/**'], nodeSide, openapiFetch, openapiTypescript),
);
