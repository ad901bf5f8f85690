import { test as base, expect } from '@playwright/test';
import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { App } from './app.ts';
import { BrowserApp } from './browser-app.ts';
import { DesktopApp } from './desktop-app.ts';

export { expect };
export type { App };

interface StartFile {
  name: string;
  contents: string;
}

export const test = base.extend<{ app: App; desktop: DesktopApp; startFile?: StartFile }>({
  /** A file to name on the command line of the first launch. */
  startFile: [undefined, { option: true }],

  /** Launched, with a fresh profile, in the host that the project names. */
  app: async ({ startFile }, use, info) => {
    const folder = await mkdtemp(join(tmpdir(), 'taubound-'));
    const app = info.project.name === 'electron' ? new DesktopApp(folder) : new BrowserApp(folder);
    try {
      await app.launch({ file: startFile && app.writeFile(startFile.name, startFile.contents) });
      await use(app);
      if (info.status !== info.expectedStatus && !app.page.isClosed()) {
        await app.page.screenshot({ path: info.outputPath('failure.png'), timeout: 5000 });
      }
      expect(app.faults, 'errors and outside requests').toEqual([]);
    } finally {
      await app.kill();
      await rm(folder, { recursive: true, force: true, maxRetries: 5 });
    }
  },

  /** The page of the first launch. */
  page: ({ app }, use) => use(app.page),

  /** The same app with its native side, for tests tagged @desktop. */
  desktop: ({ app }, use) => use(app as DesktopApp),
});
