import { readdirSync } from 'node:fs';
import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import { createTypeScriptImportResolver } from 'eslint-import-resolver-typescript';
import importX from 'eslint-plugin-import-x';
import globals from 'globals';
import typescript from 'typescript-eslint';

/** What a package may import besides `core`. Imports point one way. */
const alsoImports = {
  testing: ['dsl'],
  console: ['management'],
  cli: ['console', 'management'],
  'adapters-csv': ['adapters-file'],
  'adapters-syslog': ['adapters-ip'],
  'adapters-stomp': ['stomp-client'],
  'adapters-jms': ['stomp-client'],
  'adapters-websocket': ['adapters-http', 'stomp-client'],
  'adapters-soap': ['adapters-http'],
  'adapters-feed': ['adapters-file'],
  'adapters-xml': ['adapters-file'],
  'adapters-ftp': ['remote-files'],
  'adapters-sftp': ['remote-files'],
  'remote-files': ['adapters-file'],
};

function importDirection(name) {
  const allowed = name === 'core' ? [] : ['core', ...(alsoImports[name] ?? [])];
  const patterns = [
    {
      regex: `^@millrace/(?!(${allowed.join('|')})$)`,
      message: `${name} may import only the public entry of: ${allowed.join(', ') || 'no package'}.`,
    },
    { regex: '^\\.\\./.*/(src|dist)/', message: 'Import another package by its name.' },
  ];
  return {
    files: [`packages/${name}/src/**`],
    rules: { 'no-restricted-imports': ['error', { patterns }] },
  };
}

export default defineConfig(
  { ignores: ['**/dist/', '**/.cache/'] },
  js.configs.recommended,
  { languageOptions: { globals: globals.node } },
  { files: ['**/*.ts'], extends: [typescript.configs.recommended] },
  {
    files: ['{packages,examples}/*/src/**/*.ts'],
    extends: [typescript.configs.strictTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    plugins: { 'import-x': importX },
    settings: {
      'import-x/extensions': ['.ts'],
      'import-x/parsers': { '@typescript-eslint/parser': ['.ts'] },
      'import-x/resolver-next': [createTypeScriptImportResolver()],
    },
    rules: {
      'import-x/no-extraneous-dependencies': ['error', { devDependencies: false }],
      'import-x/no-cycle': ['error', { ignoreExternal: true }],
      // Work that is over returns `undefined` in place of a promise, so that value is meant.
      '@typescript-eslint/no-confusing-void-expression': 'off',
      '@typescript-eslint/no-meaningless-void-operator': 'off',
      '@typescript-eslint/restrict-template-expressions': ['error', { allowNumber: true }],
      // What a user's code threw is passed on as it is.
      '@typescript-eslint/prefer-promise-reject-errors': ['error', { allowThrowingUnknown: true }],
      // A type argument that only names the payload, as in from<Order>('orders'), is the API.
      '@typescript-eslint/no-unnecessary-type-parameters': 'off',
      // State is read again after an await, where narrowing wrongly assumes that it stood still.
      '@typescript-eslint/no-unnecessary-condition': 'off',
    },
  },
  readdirSync(new URL('packages', import.meta.url)).map(importDirection),
);
