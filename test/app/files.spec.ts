import { expect, test } from './support/fixtures.ts';
import { adapted, exported, field, notice, readVerdict, showView, verdict } from './window-page.ts';

test('exchanging files and keeping work', async ({ app, page }) => {
  const name = '<b>wall</b> & "fin"';
  await page.getByText('Name and description').click();
  await field(page, 'Name').fill(name);
  await field(page, 'width').fill('0.05');
  await field(page, 'Tolerance').fill('1e-4');
  await app.command('run');
  const original = await adapted(page);

  await test.step('an exported mesh is imported and gets its bound back', async () => {
    const { path } = await exported(app, 'NumPy array');

    const dropped = await page.evaluateHandle(() => {
      const transfer = new DataTransfer();
      transfer.items.add(new File(['dt\n0,25\n0,25\n0,5\n'], 'coarse.csv'));
      return transfer;
    });
    await page.getByRole('main').dispatchEvent('drop', { dataTransfer: dropped });
    await expect(verdict(page)).toContainText('in 3 steps');

    await app.chooseFile(path, () => app.command('import-mesh'));
    await expect(verdict(page)).toContainText(`in ${original.steps} steps`);
    const imported = await readVerdict(page);
    expect(imported.lower).toBeLessThanOrEqual(original.upper);
    expect(imported.upper / original.upper).toBeCloseTo(1, 0);

    await app.chooseFile(app.writeFile('bad.txt', '0\n0.6\n0.4\n0.7\n1\n'), () =>
      app.command('import-mesh'),
    );
    await expect(notice(page)).toContainText(/bad\.txt.*row 3/);
    expect(await readVerdict(page)).toEqual(imported);
    await app.command('undo');
    await app.command('undo');
    expect(await adapted(page)).toEqual(original);
  });

  await test.step('the report stands alone, and keeps the user’s text as text', async () => {
    const { text } = await exported(app, 'HTML report');

    const report = await page.evaluate(
      (html) => {
        const { title, body, images } = new DOMParser().parseFromString(html, 'text/html');
        const foreign = body.querySelectorAll('b, script, link, [href], [src]:not([src^="data:"])');
        return { title, text: body.textContent, images: images.length, foreign: foreign.length };
      },
      text.replace(/<style>.*<\/style>/s, ''),
    );
    expect(report).toMatchObject({ title: name, images: 9, foreign: 0 });
    expect(report.text).toContain(original.text);
    expect(report.text).toMatch(/taubound adapt .*\.json' --method crank-nicolson/);
  });

  await test.step('a damaged session is refused, and the work in hand is kept', async () => {
    await field(page, 'Name').fill('smooth-pulse');
    const { text } = await app.receiveFile(() => app.command('save'));
    await field(page, 'Reaction').fill('3');
    const damaged = app.writeFile('damaged.taubound', text.slice(0, text.length / 2));

    await app.chooseFile(damaged, () => app.command('open'));
    await expect(notice(page)).toContainText('Could not read damaged.taubound');
    await expect(field(page, 'Reaction')).toHaveValue('3');
    const saved = await app.receiveFile(() => app.command('save'));
    expect(saved.name).toBe('smooth-pulse.taubound');
    expect(JSON.parse(saved.text).problem.reaction).toBe('3');
  });

  await test.step('a session is saved, and reopened after quitting', async () => {
    await field(page, 'Reaction').fill('5*x + 6');
    await app.command('pin');
    const { path } = await app.receiveFile(() => app.command('save'));
    await expect(notice(page)).toContainText('Saved');
    expect(await app.quit()).toEqual({ asked: false });

    page = await app.launch({ file: path });
    await expect(field(page, 'width')).toHaveValue('0.05');
    expect(await adapted(page)).toEqual(original);
    await showView(page, 'Compare');
    await expect(field(page, 'Name of pinned run 1')).toHaveValue(/Crank–Nicolson/);
  });

  await test.step('unsaved work is recovered after the app is killed', async () => {
    await field(page, 'Source').fill('x t + sin(');
    await expect.poll(async () => (await app.draft()).includes('x t + sin(')).toBe(true);
    await app.kill();

    page = await app.launch();
    await expect(notice(page)).toContainText('Recovered');
    await expect(field(page, 'Source')).toHaveValue('x t + sin(');
    await expect(verdict(page)).toContainText('Stale');
    await app.answerUnsaved('cancel', () => app.command('new'));
    await expect(field(page, 'Source')).toHaveValue('x t + sin(');
    expect(await app.quit()).toEqual({ asked: true });
  });
});
