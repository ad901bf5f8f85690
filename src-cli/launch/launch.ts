import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { readProblemWithTables } from '../../src-main/files/problem-with-tables.ts';
import { hasDisplay, runDesktop } from './desktop.ts';
import { NoWindow } from './electron-binary.ts';
import { openBrowser } from './open-browser.ts';
import { serveApp } from './server.ts';

export interface LaunchOptions {
  /** A problem or session file to open. */
  readonly file?: string;
  /** Serve the app for a browser without trying Electron. */
  readonly browser?: boolean;
  /** The port on 127.0.0.1, if the app is served. 0 takes any free one. */
  readonly port?: number;
}

/**
 * Opens the app in Electron and resolves when its window closes. Where there can be no window, it
 * says why, serves the app on 127.0.0.1 until the process ends, and resolves once it is serving.
 */
export async function launchApp(options: LaunchOptions): Promise<void> {
  const folder = builtAppFolder();
  // Read in either case, so that a mistyped name is reported in the terminal.
  const file = options.file === undefined ? undefined : await readProblemWithTables(options.file);

  if (!options.browser) {
    try {
      return await runDesktop(folder, options.file);
    } catch (error) {
      if (!(error instanceof NoWindow)) throw error;
      console.error(`No window, because ${error.message}; serving the app for a browser instead.`);
    }
  }

  // The page is given the file alone, so what there is to say of its tables is said here.
  for (const note of file?.notes ?? []) console.error(`Note: ${note}`);
  for (const { message } of file?.errors ?? []) console.error(`Warning: ${message}`);
  const { url } = await serveApp({ folder: join(folder, 'renderer'), port: options.port, file });
  console.log(`Taubound is at ${url} (Ctrl+C stops it)`);
  if (process.stdout.isTTY && hasDisplay()) openBrowser(url);
}

function builtAppFolder(): string {
  const manifest = createRequire(import.meta.url).resolve('taubound/package.json');
  return join(dirname(manifest), 'dist', 'app');
}
