import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { createServer } from 'node:http';
import { expect, test as base } from '../support/fixtures.ts';

/** Stands for the world outside the app: a server of the test's own that notes every visit. */
const test = base.extend({
  outside: async ({ app }, use) => {
    const visits = [];
    const server = createServer((request, response) => response.end(void visits.push(request.url)));
    await once(server.listen(0, '127.0.0.1'), 'listening');
    await use({ url: `http://127.0.0.1:${server.address().port}/`, visits });
    server.close().closeAllConnections();
    // Each refusal is logged as an error, which here is the wanted outcome.
    await app.kill();
    app.faults.length = 0;
    expect(visits).toEqual([]);
  },
});

test('the page is confined', async ({ app, desktop, page, outside }) => {
  await test.step('it runs no injected script and reaches no other server', async () => {
    const outcome = await page.evaluate(async (url) => {
      const script = document.createElement('script');
      script.textContent = 'window.injected = true';
      document.head.append(script);
      const fetched = await fetch(url, { mode: 'no-cors' }).then(
        () => true,
        () => false,
      );
      return { injected: 'injected' in window, fetched };
    }, outside.url);
    expect(outcome).toEqual({ injected: false, fetched: false });
  });

  if (app.host !== 'desktop') return;

  await test.step('Electron gives the page a sandbox, the bridge and nothing of Node', async () => {
    const preferences = await desktop.withWindow((window) =>
      window.webContents.getLastWebPreferences(),
    );
    expect(preferences).toMatchObject({
      sandbox: true,
      contextIsolation: true,
      nodeIntegration: false,
    });
    expect(await page.evaluate(() => [typeof require, typeof process])).toEqual([
      'undefined',
      'undefined',
    ]);
    expect(await page.evaluate(() => Object.keys(tauboundBridge))).toEqual([
      'request',
      'subscribe',
    ]);
    expect(await page.evaluate(() => Notification.requestPermission())).toBe('denied');
  });

  await test.step('it serves nothing from outside the bundle', async () => {
    const paths = [
      'index.html',
      '../main.cjs',
      '..%2fmain.cjs',
      '%2e%2e/package.json',
      '..%5cmain.cjs',
    ];
    const urls = [...paths.map((path) => `taubound://app/${path}`), 'taubound://other/index.html'];
    const statuses = await desktop.electron.evaluate((_, urls) => {
      const { net } = process.mainModule.require('electron');
      return Promise.all(urls.map(async (url) => (await net.fetch(url)).status));
    }, urls);
    expect(statuses).toEqual([200, 404, 404, 404, 404, 404]);
  });

  await test.step('it is packaged without node_modules', async () => {
    const { archive, entries } = await desktop.electron.evaluate(() => {
      const archive = process.mainModule.require('electron').app.getAppPath();
      return { archive, entries: process.mainModule.require('node:fs').readdirSync(archive) };
    });
    expect(entries).toContain('main.cjs');
    expect(entries).not.toContain('node_modules');
    expect(existsSync(`${archive}.unpacked`)).toBe(false);
  });

  await test.step('it blocks the network beneath the page too', async () => {
    const request = desktop.electron.evaluate(
      (_, url) => process.mainModule.require('electron').net.fetch(url),
      outside.url,
    );
    await expect(request).rejects.toThrow('ERR_BLOCKED_BY_CLIENT');
  });

  await test.step('it opens no other window and no other page', async () => {
    expect(await page.evaluate((url) => window.open(url), outside.url)).toBeNull();
    const prevented = await desktop.withWindow(
      ({ webContents }, url) =>
        new Promise((resolve) => {
          webContents.once('will-navigate', (event) => resolve(event.defaultPrevented));
          void webContents.executeJavaScript(`location.href = '${url}'`);
        }),
      outside.url,
    );
    expect(prevented).toBe(true);
    expect(desktop.electron.windows()).toHaveLength(1);
  });

  await test.step('it answers no window but its own', async () => {
    const reply = await desktop.electron.evaluate(async () => {
      const { app, BrowserWindow } = process.mainModule.require('electron');
      const webPreferences = { preload: `${app.getAppPath()}/preload.cjs` };
      const other = new BrowserWindow({ show: false, webPreferences });
      await other.loadURL('taubound://app/missing');
      return other.webContents.executeJavaScript(`tauboundBridge.request('recentFiles', [])`);
    });
    expect(reply).toEqual({ error: 'Refused a request from outside the app' });
  });
});
