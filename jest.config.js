import { availableParallelism } from 'node:os';

/** Tests import packages by name and get their sources, so a failure points at a line of `src`. */
export default {
  testMatch: ['<rootDir>/{packages,examples}/*/test/**/*.test.ts', '<rootDir>/test/**/*.test.ts'],
  modulePathIgnorePatterns: ['<rootDir>/.*/dist/'],
  extensionsToTreatAsEsm: ['.ts'],
  moduleNameMapper: {
    '^#test/(.+)$': '<rootDir>/test/support/$1.js',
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
  // Most tests wait on servers, so every core gets a worker.
  maxWorkers: Math.min(availableParallelism(), 8),
  testTimeout: 30_000,
  workerIdleMemoryLimit: '1GB',
};
