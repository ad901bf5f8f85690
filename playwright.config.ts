import { defineConfig } from '@playwright/test';
import { obstacles } from './scripts/support/hosts.js';
import { TEST_RESULTS } from './scripts/support/project.js';

const hosts = Object.entries(obstacles()).filter(([, obstacle]) => !obstacle);

// A journey tagged @long uses nothing of its host, so Electron repeats it only on request.
const notInElectron = process.env.TAUBOUND_ALL_TESTS ? /@browser/ : /@browser|@long/;

export default defineConfig({
  testDir: 'test/app',
  testMatch: '*.spec.ts',
  outputDir: TEST_RESULTS,
  globalSetup: './test/app/support/global-setup.ts',
  projects: hosts.map(([name]) => ({
    name,
    // Tests tagged @desktop or @browser are about one host alone.
    grepInvert: name === 'electron' ? notInElectron : /@desktop/,
  })),
  workers: 2,
  timeout: 180_000,
  expect: { timeout: 20_000 },
  forbidOnly: process.env.CI === 'true',
  reporter: 'list',
});
