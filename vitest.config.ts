import { defaultExclude, defineConfig } from 'vitest/config';

/** These mock modules, which takes Vite's module runner and a process for each file. */
const MOCKING = ['test/cli/open.test.ts', 'test/cli/launch/launch.test.ts'];
const testTimeout = 120_000;

export default defineConfig({
  test: {
    // By default one core is left idle, which on two cores doubles the time.
    maxWorkers: '100%',
    projects: [
      {
        test: {
          name: 'plain',
          include: ['test/**/*.test.ts'],
          exclude: [...defaultExclude, ...MOCKING],
          testTimeout,
          // Vite's module runner puts a getter behind every import, which halves the solver's speed.
          experimental: { viteModuleRunner: false, nodeLoader: false },
          execArgv: ['--import', './scripts/support/typescript.js'],
          isolate: false,
          restoreMocks: true,
          unstubEnvs: true,
        },
      },
      { test: { name: 'mocking', include: MOCKING, testTimeout } },
    ],
  },
});
