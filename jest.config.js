import { availableParallelism } from 'node:os';

/** Tests import packages by name. They get the core and the DSL as built, and the others' sources. */
export default {
  testMatch: ['<rootDir>/{packages,examples}/*/test/**/*.test.ts', '<rootDir>/test/**/*.test.ts'],
  modulePathIgnorePatterns: ['<rootDir>/dist/', '<rootDir>/bench/'],
  extensionsToTreatAsEsm: ['.ts'],
  moduleNameMapper: {
    '^#test/(.+)$': '<rootDir>/test/support/$1.js',
    '^@millrace/(core|dsl)$': '<rootDir>/packages/$1/dist/index.js',
    '^@millrace/([^/]+)$': '<rootDir>/packages/$1/src/index.ts',
    '^@millrace/([^/]+)/(.+)$': '<rootDir>/packages/$1/src/$2/index.ts',
    '^(\\.{1,2}/.*)\\.js$': ['$1.js', '$1.ts'],
  },
  transform: {
    '\\.ts$': [
      'ts-jest',
      {
        useESM: true,
        // Transpile only: `tsc` checks the sources, and tests need no annotations.
        tsconfig: {
          target: 'es2022',
          module: 'esnext',
          isolatedModules: true,
          esModuleInterop: true,
          sourceMap: true,
        },
        diagnostics: false,
      },
    ],
  },
  // Many tests wait on servers, so there is a worker more than there are cores.
  maxWorkers: Math.min(availableParallelism() + 1, 8),
  testSequencer: '<rootDir>/test/support/slow-first.js',
  testTimeout: 60_000,
  workerIdleMemoryLimit: '1GB',
};
