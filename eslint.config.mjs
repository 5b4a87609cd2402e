import js from '@eslint/js';
import { defineConfig, globalIgnores } from 'eslint/config';
import globals from 'globals';
import tseslint from 'typescript-eslint';

export default defineConfig(
  globalIgnores(['lib', 'dist', 'build', '.venv', 'jupyterlab_typecheck/labextension']),
  js.configs.recommended,
  { files: ['**/*.{js,mjs}'], languageOptions: { globals: globals.node } },
  {
    files: ['**/*.ts'],
    extends: [tseslint.configs.recommended],
    rules: {
      eqeqeq: 'error',
      '@typescript-eslint/no-unused-vars': ['error', { argsIgnorePattern: '^_' }]
    }
  },
  {
    // The core runs in a worker and in Node alike.
    files: ['src/**/*.ts'],
    ignores: ['src/{worker,cli,lab}/**'],
    rules: {
      'no-restricted-globals': ['error', 'window', 'document', 'self', 'fetch', 'process', 'Buffer']
    }
  },
  {
    // Here a promise that nobody waits for is a fault that nobody hears of.
    files: ['src/{worker,lab}/**/*.ts'],
    languageOptions: { parserOptions: { projectService: true } },
    rules: { '@typescript-eslint/no-floating-promises': 'error' }
  }
);
