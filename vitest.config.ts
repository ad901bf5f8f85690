import { defineConfig } from 'vitest/config';

const CORE =
  'test/{certify,control,exchange,formula,methods,numerics,outputs,paper,problem,space}/**/*.test.ts';
const testTimeout = 120_000;

export default defineConfig({
  test: {
    // By default one core is left idle, which on two cores doubles the time.
    maxWorkers: '100%',
    projects: [
      {
        test: {
          name: 'core',
          include: [CORE],
          testTimeout,
          // Vite's module runner puts a getter behind every import, which halves the solver's speed.
          experimental: { viteModuleRunner: false, nodeLoader: false },
          execArgv: ['--import', 'tsx'],
          isolate: false,
        },
      },
      {
        test: {
          name: 'product',
          include: ['test/**/*.test.ts'],
          exclude: [CORE],
          testTimeout,
        },
      },
    ],
  },
});
