import { expect, test } from './support/fixtures.ts';
import { button, chart, chartData, field, showView, tableRows, verdict } from './window-page.ts';

test('typing a system of two, and meeting a blow-up', async ({ app, page }) => {
  const choose = (name: string) => page.getByRole('radio', { name, exact: true }).check();

  await test.step('each unknown gets its fields, and one that does not diffuse no condition', async () => {
    await app.command('new');
    await field(page, 'Equation').fill('c_t = c_xx - c');
    await field(page, 'Initial value').fill('sin(pi*x)');
    await field(page, 'Left condition').fill('c = 0');
    await field(page, 'Right condition').fill('c = 0');
    await button(page, 'Add an equation').click();
    await expect(field(page, 'Equation 2')).toBeFocused();
    await page.keyboard.insertText('bound_t = bound_xx');
    await expect(field(page, 'Left condition on bound')).toBeVisible();
    await field(page, 'Equation 2').fill('bound_t = k*c^2');
    await expect(field(page, 'Left condition on bound')).toBeHidden();
    await expect(field(page, 'Initial value of c')).toHaveValue('sin(pi*x)');
    await expect(field(page, 'Initial value of bound')).toHaveAccessibleDescription(/missing/);
    await field(page, 'Initial value of bound').fill('0');
    await button(page, 'Add slider k').click();
    await field(page, 'k').fill('1e-3');
  });

  await test.step('the run shows both unknowns, and each alone', async () => {
    await field(page, 'Final time').fill('0.1');
    await page.getByRole('combobox', { name: 'Method' }).selectOption('radau');
    await field(page, 'Tolerance').fill('');
    await field(page, 'Relative tolerance').fill('1e-3');
    await app.command('run');
    await expect(verdict(page)).toContainText(/^\s*Certified.*error in c and bound/s);
    await showView(page, 'Bounds');
    const rows = await tableRows(page, /Each unknown’s guaranteed error/);
    expect(rows.map(([name]) => name)).toEqual(['c', 'bound']);

    await showView(page, 'Solution');
    await chart(page, 'c: certified solution').hover();
    await expect(chart(page, 'c: certified solution')).toContainText(/c\s*0\.\d+ ±.*bound/s);
    await choose('bound');
    await expect(chart(page, 'c: certified solution')).toBeHidden();
    const { bound } = await chartData(app, 'bound: certified solution');
    const rate = 2 * (Math.PI ** 2 + 1);
    const peak = (1e-3 * (1 - Math.exp(-0.1 * rate))) / rate;
    expect(bound.reduce((a, b) => Math.max(a, b)) / peak).toBeCloseTo(1, 2);
  });

  await test.step('a blow-up is an answer, with its time, its place and the history so far', async () => {
    await button(page, 'Gallery…').click();
    await choose('Nonlinear');
    await app.answerUnsaved('discard', () =>
      page.getByRole('button', { name: /^ignition/ }).click(),
    );
    await field(page, 'Final time').fill('4');
    await app.command('run');
    await expect(verdict(page)).toContainText(/^\s*Blow-up.*blows up near t = 3\.54.*x = 0/s);
    await expect(page.getByRole('alert')).toBeHidden();
    await expect(chart(page, /(Certified|Estimated) solution/)).toBeVisible();
    await expect(page.getByRole('spinbutton', { name: 'to', exact: true })).toHaveValue(/^3\.5/);
  });
});
