import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { launchApp } from '../../../src-cli/launch/launch.ts';
import { serveApp } from '../../../src-cli/launch/server.ts';
import { WINDOW_OPENED } from '../../../src-main/launch-protocol.ts';
import { scratchFolder } from '../../support/scratch-folder.ts';

vi.mock('../../../src-cli/launch/open-browser.ts');
vi.mock('../../../src-cli/launch/server.ts', () => ({
  serveApp: vi.fn(async () => ({ url: 'the address' })),
}));

afterEach(() => {
  vi.restoreAllMocks();
  vi.clearAllMocks();
  vi.unstubAllEnvs();
  process.exitCode = undefined;
});

/** Puts a shell script in Electron's place, and collects what the launcher prints. */
function setUp(script, display = ':0') {
  const folder = scratchFolder();
  const record = join(folder, 'arguments');
  const electron = `#!/bin/sh\nprintf '%s\\n' "$@" > '${record}'\n${script}`;
  writeFileSync(join(folder, 'electron'), electron, { mode: 0o755 });
  vi.stubEnv('ELECTRON_OVERRIDE_DIST_PATH', folder);
  vi.stubEnv('DISPLAY', display);
  vi.stubEnv('WAYLAND_DISPLAY', '');
  const lines = [];
  for (const stream of ['log', 'error']) {
    vi.spyOn(console, stream).mockImplementation((line) => lines.push(line));
  }
  const file = join(folder, 'my wall.json');
  writeFileSync(file, '{}');
  return { lines, file, record };
}

describe.runIf(process.platform === 'linux')('launchApp', () => {
  test.each([
    [0, ['--no-sandbox']],
    [1000, []],
  ])('opens the file in Electron, for user %i with the switches %j', async (user, switches) => {
    const { lines, file, record } = setUp('');
    vi.spyOn(process, 'getuid').mockReturnValue(user);
    await launchApp({ file });
    const args = readFileSync(record, 'utf8').trim().split('\n');
    expect(args).toEqual([expect.stringMatching(/dist\/app$/), file, ...switches]);
    expect(lines).toEqual([]);
  });

  test.each([
    ['there is no display', '', ''],
    [
      'Electron did not start (no GTK)',
      'echo "noise\n[1:FATAL] no GTK\nnoise" >&2; exit 127',
      ':0',
    ],
    ['Electron did not start (SIGKILL)', 'kill -KILL $$', ':0'],
  ])('serves the app and the file when %s', async (reason, script, display) => {
    const { lines, file } = setUp(script, display);
    await launchApp({ file });
    expect(lines).toEqual([
      `No window, because ${reason}; serving the app for a browser instead.`,
      'Taubound is at the address (Ctrl+C stops it)',
    ]);
    expect(serveApp.mock.lastCall[0].file.name).toBe('my wall.json');
  });

  test('gives a browser the rows of the tables beside a problem, and names those it lacks', async () => {
    const { file, lines } = setUp('');
    const tables = { air: 'air.csv', wind: 'wind.csv' };
    writeFileSync(file, JSON.stringify({ domain: [0, 1], finalTime: 1, tables }));
    writeFileSync(join(file, '../air.csv'), '1;0,5\n0;20');
    await launchApp({ file, browser: true });
    const served = JSON.parse(new TextDecoder().decode(serveApp.mock.lastCall[0].file.bytes));
    expect(served.tables).toEqual({
      air: [
        [0, 20],
        [1, 0.5],
      ],
      wind: 'wind.csv',
    });
    expect(lines.slice(0, 2)).toEqual([
      expect.stringMatching(/^Note: air.csv: .*descending/),
      expect.stringMatching(/^Warning: tables.wind: wind.csv: there is no such file/),
    ]);
  });

  test('does not take a later crash for a failure to start', async () => {
    setUp(`echo '${WINDOW_OPENED}'; exit 3`);
    await launchApp({});
    expect(serveApp).not.toHaveBeenCalled();
    expect(process.exitCode).toBe(1);
  });

  test('leaves Electron alone when asked for a browser', async () => {
    const { record } = setUp('');
    await launchApp({ browser: true, port: 4000 });
    expect(serveApp.mock.lastCall[0].port).toBe(4000);
    expect(existsSync(record)).toBe(false);
  });

  test('reports a missing file before it opens anything', async () => {
    const { record } = setUp('');
    await expect(launchApp({ file: 'lost.json' })).rejects.toThrow('lost.json: there is no such');
    expect(existsSync(record)).toBe(false);
  });
});
