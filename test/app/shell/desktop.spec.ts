import { execFile } from 'node:child_process';
import { promisify } from 'node:util';
import { expect, test } from '../support/fixtures.ts';

const problem = (name) => JSON.stringify({ name, domain: [0, 1], finalTime: 1, source: 1 });

/** Speaks to the main process as the page does. */
const request = (page, name, ...args) =>
  page.evaluate(([name, args]) => tauboundBridge.request(name, args), [name, args]);

test('the desktop app @desktop', async ({ desktop, page }) => {
  await test.step('takes the file of a second launch', async () => {
    const { executablePath, args } = desktop.commandLine(
      desktop.writeFile('oven.json', problem('oven')),
    );
    await promisify(execFile)(executablePath, args);
    await expect(page).toHaveTitle(/oven/);
  });

  await test.step('remembers its window, theme and recent files', async () => {
    const bounds = { x: 120, y: 80, width: 1000, height: 700 };
    const file = desktop.writeFile('kiln.json', problem('kiln'));
    await desktop.chooseFile(file, () => request(page, 'openDocument'));
    await request(page, 'writeTheme', 'dark');
    await desktop.withWindow((window, bounds) => window.setBounds(bounds), bounds);
    await desktop.quit();

    const reopened = await desktop.launch();
    expect(await desktop.withWindow((window) => window.getBounds())).toEqual(bounds);
    expect(await request(reopened, 'readTheme')).toEqual({ value: 'dark' });
    const menu = await desktop.electron.evaluate(() => {
      const bar = process.mainModule.require('electron').Menu.getApplicationMenu();
      const [newest] = bar.getMenuItemById('open-recent').submenu.items;
      return { recent: newest.label, dark: bar.getMenuItemById('theme-dark').checked };
    });
    expect(menu).toEqual({ recent: file, dark: true });
  });
});
