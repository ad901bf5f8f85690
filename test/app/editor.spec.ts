import { expect, test } from './support/fixtures.ts';
import { adapted, button, chartData, field, showView, verdict } from './window-page.ts';

test('editing a problem', async ({ app, page }) => {
  await test.step('an edit makes the run stale, a slider reruns it, and both can be undone', async () => {
    const original = await adapted(page);
    await field(page, 'Reaction').fill('1');
    await expect(verdict(page)).toContainText('Stale');
    await app.command('undo');
    await expect(field(page, 'Reaction')).toHaveValue('5*x + 6');
    expect(await adapted(page)).toEqual(original);

    await page.getByRole('slider', { name: 'height slider' }).press('End');
    await expect(field(page, 'height')).toHaveValue('100');
    expect(await adapted(page)).not.toEqual(original);
    await app.command('undo');
    await expect(field(page, 'height')).toHaveValue('50');
    expect(await adapted(page)).toEqual(original);
  });

  await test.step('a new problem is typed, corrected and certified', async () => {
    await app.command('new');
    await expect(verdict(page)).toContainText('Press Run');

    const initial = field(page, 'Initial value');
    await initial.fill('2 + sinn(x)');
    await expect(initial).toHaveAttribute('aria-invalid', 'true');
    await expect(initial).toHaveAccessibleDescription(/sin/);
    await expect(page.locator('mark')).toHaveText('sinn');

    await field(page, 'New parameter').fill('k');
    await button(page, 'Add parameter').click();
    await field(page, 'Diffusion').fill('k');
    await initial.fill('sin(x)');
    await field(page, 'Right end').fill('pi/2');
    await page.getByRole('combobox', { name: 'Right' }).selectOption('neumann');
    await page.getByText('Exact solution').click();
    await field(page, 'Exact solution').fill('exp(-k t) sin(x)');
    await expect(page.getByRole('group', { name: 'Typeset equation' })).toContainText(
      'u(x,0)=sin(x)',
    );
    await initial.press('Enter');
    const { lower, upper } = await adapted(page);
    expect(upper).toBeLessThanOrEqual(1e-6);

    await showView(page, 'Solution');
    await page.getByRole('radio', { name: 'the run at T' }).check();
    const errors = (await chartData(app, 'Error at T'))['exact − U'];
    const trueError = Math.max(...errors.map(Math.abs));
    expect(trueError).toBeGreaterThanOrEqual(lower);
    expect(trueError).toBeLessThanOrEqual(upper);
  });

  await test.step('a theorem’s bound is never called guaranteed', async () => {
    await button(page, 'Options').click();
    await page.getByRole('combobox', { name: 'Bound to aim at' }).selectOption('theorem');
    await field(page, 'Tolerance').fill('1e-2');
    await app.command('run');
    await expect(verdict(page)).toContainText(/^\s*Estimate/);
    for (const view of ['Bounds', 'Solution']) {
      await showView(page, view);
      await expect(page.getByRole('main')).not.toContainText(/guaranteed (band|range|to)/);
    }
  });
});
